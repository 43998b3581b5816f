# Whole JPEG files in, with no host: the hardware parses the headers and builds
# its own tables.
standalone = true
ram_words  = "any"
buffer     = 16
