# The design of Kim and Rim. Its RAM holds any two DC and two AC tables that
# an encoder builds by T.81 Annex K.2 for 8-bit samples.
arch      = "paper"
tuple     = [6, 6, 4] # bits of the first, second and third lookup of a code
buffer    = 8         # symbols between the decoder and the next stage
ram_words = 1024
