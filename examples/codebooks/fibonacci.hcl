# The numbers 1 to 255 in the Fibonacci code.

codebook {
  builtin = "fibonacci"
  max     = 255
}
