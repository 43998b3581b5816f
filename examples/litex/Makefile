# make                    simulates the SoC, and requires its frame buffer to equal djpeg's picture,
#                         and a small screen to show a turned, progressive photo as djpeg and netpbm make it
# make PICTURE=own.jpg    decodes another file
#
# README.md says what the Debian packages are for.

BUILD   = ../../out/litex
PICTURE = $(BUILD)/picture.jpg
VHDLGEN = go run ../../cmd/vhdlgen
DEBIAN  = ghdl verilator g++ python3-venv libjpeg-turbo-progs netpbm gcc-riscv64-unknown-elf libevent-dev libjson-c-dev

.PHONY: simulate tools packages clean
.DELETE_ON_ERROR:

simulate: tools $(BUILD)/venv/requirements.txt $(PICTURE) $(BUILD)/photo.jpg $(BUILD)/photo.ppm
	$(VHDLGEN) rtl --memory --scaler --progressive --verilog -o $(BUILD)/decoder
	$(BUILD)/venv/bin/python -B soc.py $(BUILD)/decoder $(BUILD)/soc $(PICTURE) $(BUILD)/photo.jpg $(BUILD)/photo.ppm

# A part of the picture, as the simulated CPU is slow to compare it.
$(BUILD)/picture.jpg: ../landscape.jpg | tools
	mkdir -p $(BUILD)
	jpegtran -crop 160x128+80+64 -outfile $@ $<

$(BUILD)/progressive.jpg: ../landscape.jpg | tools
	mkdir -p $(BUILD)
	jpegtran -progressive -outfile $@ $<

# The whole picture, with an Exif segment after its SOI and JFIF. That has a directory of one entry: orientation 6.
$(BUILD)/photo.jpg: $(BUILD)/progressive.jpg
	{ head -c 20 $<; \
	  printf '\377\341\0\42Exif\0\0MM\0\52\0\0\0\10\0\1\1\22\0\3\0\0\0\1\0\6\0\0\0\0\0\0'; \
	  tail -c +21 $<; } > $@

# Even at 1/8 it is 40 pixels high once turned, and the screen has 32 lines.
$(BUILD)/photo.ppm: $(BUILD)/photo.jpg | tools
	djpeg -dct int -scale 1/8 -nosmooth $< | pamcut -left 4 -width 32 | pamflip -cw > $@

tools:
	@{ $(foreach tool,ghdl verilator djpeg pamcut pamflip riscv64-unknown-elf-gcc,command -v $(tool) &&) python3 -c 'import ensurepip' && \
	   g++ -E -include event2/event.h -include json-c/json.h -x c /dev/null; } > /dev/null 2>&1 || \
	 { echo 'A tool is missing. On Debian: sudo apt-get install $(DEBIAN)' >&2; false; }

packages:
	@echo $(DEBIAN)

$(BUILD)/venv/requirements.txt: requirements.txt | tools
	python3 -m venv --clear $(BUILD)/venv
	$(BUILD)/venv/bin/pip install --quiet --disable-pip-version-check -r $<
	cp $< $@

clean:
	rm -rf $(BUILD)
