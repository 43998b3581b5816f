# The numbers 1 to 255 in the Elias omega code.

codebook {
  builtin = "elias-omega"
  max     = 255
}
