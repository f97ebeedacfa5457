#!/usr/bin/env bash
# Draws every picture of the README and the manual again.
#
#   docs/pictures.sh [NAME…]
set -euo pipefail
cd "$(dirname "$0")"
frusta=${FRUSTA:-../build/frusta}
wanted=("$@")

# picture NAME ARGS…: pictures/NAME, which is a PNG unless it has another extension.
picture() {
    local name=$1
    shift
    if ((${#wanted[@]} > 0)) && [[ " ${wanted[*]} " != *" $name "* ]]; then return; fi
    [[ $name == *.* ]] || name+=.png
    echo "$name"
    "$frusta" render "$@" -o "pictures/$name"
}

mkdir -p pictures

picture window --view window --size 1600x900
