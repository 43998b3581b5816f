# make                      compiles the checked-in sources, decodes PICTURE, and saves build/picture.ppm
# make SETTINGS=mine.vhd    does the same with your own copy of the settings package
# make elaborate TOP=tilthuff_dma SETTINGS=mine.vhd    only elaborates a top, which checks the settings
#
# This needs GHDL, and no Go. In your own project, set TILTHUFF to the folder of the submodule.

TILTHUFF = ../..
HDL      = $(TILTHUFF)/rtlgen/hdl
SETTINGS = $(HDL)/settings_pkg.vhd
SOURCES  = $(SETTINGS) $(addprefix $(HDL)/,$(shell cat $(HDL)/compile_order.txt))
PICTURE  = $(TILTHUFF)/examples/block.jpg
TOP      = tilthuff_decoder
FLAGS    = --std=93 --workdir=build

.PHONY: simulate elaborate analyse clean

simulate: analyse
	ghdl -a $(FLAGS) picture_tb.vhd
	ghdl --elab-run $(FLAGS) picture_tb -gjpeg_file=$(PICTURE) -gppm_file=build/picture.ppm

elaborate: analyse
	ghdl --elab-run $(FLAGS) $(TOP) --stop-time=0ns --ieee-asserts=disable

analyse:
	@rm -rf build && mkdir build
	@ghdl -a $(FLAGS) $(SOURCES)

clean:
	rm -rf build
