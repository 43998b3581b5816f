#!/usr/bin/env bash
# Drives generated folders with FuseSoC, cocotb, nextpnr for ECP5 and Gowin, and a recent Yosys, and checks
# the project's Python with ruff and mypy. It installs those into .venv, at the versions of
# requirements.txt.
# Run scripts/test.sh first, for the other tools. Arguments go to go test.
set -euo pipefail
cd "$(dirname "$0")/.."

if ! cmp -s scripts/requirements.txt .venv/requirements.txt; then
  echo "Installing scripts/requirements.txt into .venv"
  python3 -m venv --clear .venv
  .venv/bin/pip install --quiet --disable-pip-version-check -r scripts/requirements.txt
  cp scripts/requirements.txt .venv
fi
export PATH=$PWD/.venv/bin:$PATH

mapfile -t python < <(git ls-files --cached --others --exclude-standard '*.py')
ruff check --no-cache "${python[@]}"
ruff format --no-cache --diff "${python[@]}"
# The files named *_cocotb.py are tests.
mapfile -t source < <(printf '%s\n' "${python[@]}" | grep -v '_cocotb\.py$')
mypy --cache-dir .venv/mypy "${source[@]}"

go vet -tags clients ./sim_test
go tool staticcheck -tags clients ./sim_test
CI=true go test -tags clients -timeout 20m -run '^TestClient' "$@" ./sim_test
