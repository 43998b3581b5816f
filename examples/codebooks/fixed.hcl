# The numbers 0 to 100, in 7 bits each.

codebook {
  builtin = "fixed"
  max     = 100
}
