# A small core for a webcam whose tables never change: they are a ROM, and the
# narrow lookups keep it small. The price is more clocks a symbol.
tuple     = [4, 4, 4, 4]
buffer    = 16
tables    = "fixed"
ram_words = 474 # exactly the standard tables
precision = 8
prefix    = "webcam"
