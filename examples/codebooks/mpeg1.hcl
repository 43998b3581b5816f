# The DCT coefficients of MPEG-1 video.
tuple  = [6, 6, 4]
prefix = "mpeg1"

codebook {
  builtin = "mpeg1-dct"
}
