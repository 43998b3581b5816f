# For 12-bit samples, as in medical images. It takes 8-bit files too.
precision   = 12
table_count = 8 # four DC and four AC tables, all that JPEG allows
ram_words   = "encoder"
buffer      = 32
expander    = true # one coefficient a beat, not one symbol
