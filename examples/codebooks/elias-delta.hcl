# The numbers 1 to 255 in the Elias delta code.

codebook {
  builtin = "elias-delta"
  max     = 255
}
