# The numbers 1 to 256 in Willems's code.

codebook {
  builtin = "willems"
  max     = 256
}
