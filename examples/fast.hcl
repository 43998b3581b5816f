# The architecture with the shorter lookup loop, for a higher clock.
# ram_words = 2048 takes more block RAM than "any", but runs faster still.
arch      = "fast"
tuple     = [7, 5, 4]
buffer    = 16
ram_words = "any" # the worst case of two DC and two AC tables, whatever the encoder
