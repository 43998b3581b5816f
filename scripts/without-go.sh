#!/usr/bin/env bash
# Follows docs/without-go.md in an empty folder, with no Go on the PATH.
# Run scripts/test.sh and scripts/clients.sh first, for GHDL, djpeg and FuseSoC.
set -euo pipefail
repository=$(cd "$(dirname "$0")/.." && pwd)
[[ -x $repository/.venv/bin/fusesoc ]] || { echo "Run scripts/clients.sh first, which installs FuseSoC" >&2 && exit 4; }
project=$(mktemp -d)
trap 'rm -rf "$project"' EXIT
cd "$project"

mkdir bin
ln -s /usr/bin/* bin
rm -f bin/go bin/gofmt
ln -sf "$repository/.venv/bin/fusesoc" bin
export PATH=$project/bin
if command -v go; then
  echo "Go is still on the PATH" >&2
  exit 1
fi

# This stands for the submodule. It has only the files that git tracks.
mkdir tilthuff
git -C "$repository" ls-files -z | tar -C "$repository" --null -T - -c | tar -C tilthuff -x
cp tilthuff/examples/without-go/{Makefile,picture_tb.vhd} .

fenced() { awk -v opens='```'"$1" '$0 == "```" { inside = 0 } inside; $0 == opens { inside = 1 }' tilthuff/docs/without-go.md; }

# Takes NAME=VALUE for each setting that is to differ from the checked-in one.
settings() {
  cp tilthuff/rtlgen/hdl/settings_pkg.vhd my_settings.vhd
  for setting; do
    sed -i -E "s/(constant ${setting%=*} +:[^;]*:= )[^;]*/\1${setting#*=}/" my_settings.vhd
  done
}

example() { make -s TILTHUFF=tilthuff SETTINGS=my_settings.vhd "$@"; }

eval "$(fenced bash)"
jpegtran -crop 40x24+144+96 -outfile photo.jpg tilthuff/examples/landscape.jpg
example PICTURE=photo.jpg
djpeg photo.jpg | cmp - build/picture.ppm

settings memory=true order=mcu upsample=repeat scaler=true progressive=true
example elaborate TOP=tilthuff_dma
ghdl --synth --std=93 --workdir=build --out=none tilthuff_dma 2>synthesis.log || { cat synthesis.log && false; }
cc -std=c99 -Wall -Wextra -Werror -pedantic -c tilthuff/rtlgen/dma_driver/*.c

settings order=mcu
if example elaborate >refusal.log 2>&1; then
  echo "MCU order with smoothing was not refused" >&2
  exit 1
fi
grep -qF "$(fenced text)" refusal.log

settings order=mcu upsample=repeat pixels_per_clock=4 arch=pair
fenced yaml >settings.core
cat >mine.core <<CORE
CAPI=2:
name: ::mine
filesets:
  bench: {file_type: vhdlSource, files: [picture_tb.vhd], depend: ["tilthuff:jpeg:sources"]}
targets:
  default:
    filesets: [bench]
    toplevel: picture_tb
    default_tool: ghdl
    tools: {ghdl: {run_options: [-gjpeg_file=$project/photo.jpg, -gppm_file=$project/fusesoc.ppm]}}
CORE
fusesoc --cores-root . run ::mine >fusesoc.log 2>&1 || { cat fusesoc.log && false; }
djpeg -nosmooth photo.jpg | cmp - fusesoc.ppm
echo "Without Go: both pictures are djpeg's, and the memory form synthesises"
