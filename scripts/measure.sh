#!/usr/bin/env bash
# Prints the figures of docs/performance.md, with the project's own commands.
#
#   scripts/measure.sh PHOTOS [SECTION...]
#
# PHOTOS is a folder of *_q75.jpg and *_q95.jpg. The sections are cores, pixels, memory,
# clocks, scaling, pairs, progressive, gowin, simulator and deflate. The last two take times, and need an idle machine.
set -euo pipefail
shopt -s inherit_errexit
[[ -d ${1:-} ]] || { echo "usage: $0 PHOTOS [cores|pixels|memory|clocks|scaling|pairs|progressive|gowin|simulator|deflate]..." >&2 && exit 2; }
photos=$(cd "$1" && pwd)
shift
for tool in jq hyperfine; do
  command -v "$tool" >/dev/null || { echo "Install $tool first: sudo apt-get install jq hyperfine" >&2 && exit 4; }
done
root=$(cd "$(dirname "$0")/.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
(cd "$root" && go build -o "$work/" ./cmd/...)
cd "$work"
PATH=$work:$PATH
q75=("$photos"/*_q75.jpg) q95=("$photos"/*_q95.jpg)

# paces UNITS FLAG...: all the clocks over all the units, which are a jq expression, at each quality
paces() {
  local sum="[.runs[].clocks] | add / ([\$runs[] | $1] | add)"
  shift
  hwsim run --json "$@" "${q75[@]}" | jq ".runs as \$runs | $sum"
  hwsim run --json "$@" "${q95[@]}" | jq ".runs as \$runs | $sum"
}

# place TITLE PACES FLAG...: a row with the area, the clock, and the rates if there are paces
place() {
  local title=$1 paces=$2 figures
  shift 2
  figures=$(vhdlgen synth --json --no-other-families --time-limit 2h "$@" | jq -r '[.logic_cells, .block_rams, .multipliers, .fmax_mhz, .fmax_by_seed_mhz[]] | join(" ")')
  echo "$figures" $paces | awk -v title="$title" '{
    printf "%s: %d cells, %d block RAMs, %d multipliers, %.1f MHz (%.1f, %.1f, %.1f)", title, $1, $2, $3, $4, $5, $6, $7
    if (NF > 7) printf "; %.3f / %.3f clocks each, %.1f / %.1f million a second", $8, $9, $4 / $8, $4 / $9
    print "" }'
}

# A core holds the tables of the first photograph, which its netlist must decode.
core() {
  local paces
  paces=$(paces .symbols --sink symbol "$@")
  place "$*" "$paces" "$@" "${q75[0]}"
}

cores() {
  local flags
  cp "$root/examples/fast.hcl" .
  hwsim explore --prefer speed -o explored.hcl "${q75[@]}" "${q95[@]}" | grep '^tuple\|^ram_words'
  hwsim explore --prefer speed --ram-words any -o explored_any.hcl "${q75[@]}" "${q95[@]}" | grep '^tuple\|^ram_words'
  core --arch paper
  for flags in '' --fixed-tables '--ram-words any' '--config fast.hcl' '--config explored.hcl' '--config explored_any.hcl' \
    '--tuple 6,5,5' '--tuple 8,4,4' '--tuple 8,8' '--precision 12 --table-count 8 --ram-words 2048'; do
    core --arch fast $flags
  done
  core --arch pair
  for flags in '--arch fast --expander' '--arch fast --standalone' '--arch paper --standalone'; do
    place "$flags" '' $flags "${q75[0]}"
  done
}

# decoder DEVICE-FLAGS FLAG...
decoder() {
  local device=$1 paces
  shift
  paces=$(paces '.width * .height' --pixels rgb "$@")
  place "$device $*" "$paces" $device --pixels rgb "$@"
}

pixels() {
  decoder '--device hx8k' --order mcu
  decoder '--device ecp5' --max-width 1920 --pixels-per-clock 2
  decoder '--device ecp5' --max-width 1920 --pixels-per-clock 2 --line-buffer 51
  decoder '--device ecp5 --speed-grade 8' --order mcu --pixels-per-clock 4
}

memory() {
  decoder '--device ecp5 --speed-grade 8' --memory --pixels-per-clock 4
  printf 'rgb565 on 64 bits: %.3f / %.3f clocks a pixel\n' $(paces '.width * .height' --memory --pixels-per-clock 4 --layout rgb565)
  printf 'xrgb8888 on 128 bits: %.3f / %.3f clocks a pixel\n' $(paces '.width * .height' --memory --pixels-per-clock 4 --bus-width 128)
}

clocks() {
  local order lanes paces
  for order in '--order mcu' '--max-width 1920'; do
    for lanes in 1 2 4; do
      paces=$(paces '.width * .height' --pixels rgb $order --pixels-per-clock $lanes)
      printf '%s, %d a clock: %.3f / %.3f clocks a pixel\n' "$order" $lanes $paces
    done
  done
}

# Clocks are counted against the pixels of the file, whatever its scale.
scaling() {
  local form lanes scale
  for form in '--pixels rgb --order mcu' '--memory --layout rgb565'; do
    for lanes in 1 4; do
      for scale in 1/1 1/2 1/4 1/8; do
        printf '%s, %d a clock, %s: %.3f / %.3f clocks a pixel\n' "$form" $lanes $scale \
          $(paces '.width * .height' $form --scaler --pixels-per-clock $lanes --scale $scale)
      done
    done
  done
  for lanes in 1 4; do
    printf 'a quarter turn, %d a clock: %.3f / %.3f clocks a pixel\n' $lanes \
      $(paces '.width * .height' --memory --layout rgb565 --pixels-per-clock $lanes --orient 6)
  done
  place 'hx8k, rgb565' '' --pixels rgb565 --order mcu
  place 'hx8k, rgb565, scaler' '' --pixels rgb565 --order mcu --scaler
  decoder '--device ecp5 --speed-grade 8' --order mcu --pixels-per-clock 4 --scaler
  decoder '--device ecp5 --speed-grade 8' --memory --pixels-per-clock 4 --scaler
}

pairs() {
  local lanes
  for lanes in 4 8; do
    decoder '--device ecp5 --speed-grade 8' --order mcu --arch pair --input-bytes 2 --pixels-per-clock $lanes
  done
}

progressive() {
  local photo
  mkdir -p progressive
  for photo in "${q75[@]}"; do
    jpegtran -progressive -outfile "progressive/$(basename "$photo")" "$photo"
  done
  hwsim run --json --memory --progressive progressive | jq -r '.runs | ([.[] | .width * .height] | add) as $pixels |
    "a pixel: \([.[].clocks] | add / $pixels) clocks, \([.[].bytes_read] | add / $pixels) bytes read, \([.[].bytes_written] | add / $pixels) written"'
  place 'progressive, 4 a clock' '' --device ecp5 --speed-grade 8 --memory --progressive --pixels-per-clock 4
}

gowin() {
  vhdlgen synth --no-other-families --device gowin --pixels rgb --order mcu | grep 'LUT sites'
}

# The picture is a row of the photographs, repeated to 12 megapixels. It needs netpbm and libjpeg-dev.
simulator() {
  local photo
  for photo in "${q95[@]}"; do
    djpeg "$photo" | pamcut -width 512 -height 512 >"$(basename "$photo").ppm"
  done
  pnmcat -leftright ./*.ppm | pnmtile 4000 3000 | cjpeg -quality 75 >mosaic.jpg
  cc -O2 -o baseline "$root/scripts/baseline.c" -ljpeg
  echo "libjpeg-turbo in warm memory: $(baseline 15 mosaic.jpg) ns"
  taskset -c 0 hyperfine -N --runs 15 --style basic 'baseline 1 mosaic.jpg' 'hwsim run --sink symbol mosaic.jpg' 'hwsim run mosaic.jpg' \
    'hwsim run --sink symbol --arch '{fast,pair}' mosaic.jpg'
  taskset -c 0 hyperfine -N --runs 3 --style basic 'hwsim run --pixels rgb --arch '{fast,pair}' mosaic.jpg'
  (cd "$root" && go test ./sim_test -run '^$' -bench AgainstVerilator -benchtime 1x)
}

# The input is 200 MB of Go's own files. It needs pigz.
deflate() {
  tar -cf whole.tar --sort=name -C "$(go env GOROOT)" .
  head -c 200000000 whole.tar >input
  hyperfine --runs 5 --style basic 'lossless compress -j 1 input -o input.gz' 'lossless compress -j 2 input -o input.gz'
  hyperfine --runs 5 --style basic --prepare 'rm -f output' 'pigz -d -c input.gz >output' 'lossless decompress -j '{1,2}' input.gz -o output'
  cmp input output
}

(($#)) || set -- cores pixels memory clocks scaling pairs progressive gowin simulator deflate
for section; do
  [[ $section =~ ^(cores|pixels|memory|clocks|scaling|pairs|progressive|gowin|simulator|deflate)$ ]] || { echo "There is no section $section" >&2 && exit 2; }
  "$section"
done
