# The highest pixel rate: two symbols a lookup, and beats of eight pixels.
# Each beat carries its place in the picture, so it can be written to memory as it comes.
pixels           = "rgb"
order            = "mcu"
pixels_per_clock = 8
arch             = "pair"
input_bytes      = 2
