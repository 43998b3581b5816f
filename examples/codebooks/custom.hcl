# A code of your own. Symbols 21 and 99 are followed by raw bits.
arch = "fast"

codebook {
  codes    = ["0", "10", "110", "111"]
  symbols  = [7, 20, 21, 99]
  raw_bits = [0, 0, 4, 8]
}
