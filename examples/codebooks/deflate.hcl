# Raw Deflate in blocks of the fixed code. Every symbol takes one lookup.
arch   = "fast"
tuple  = [9]
tables = "fixed"
prefix = "inflate"

codebook {
  builtin = "deflate-fixed"
}
