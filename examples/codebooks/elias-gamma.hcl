# The numbers 1 to 255 in the Elias gamma code.

codebook {
  builtin = "elias-gamma"
  max     = 255
}
