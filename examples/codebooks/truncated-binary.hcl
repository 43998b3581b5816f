# The numbers 0 to 520, in 9 or 10 bits.

codebook {
  builtin = "truncated-binary"
  max     = 520
}
