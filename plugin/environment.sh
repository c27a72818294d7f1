# shellcheck shell=bash
# Source this in bash or zsh. ParaView, pvpython, pvbatch and pvserver then load SpiralDrift, and
# Python finds its package. It works wherever the installation has been moved.
spiraldrift_folder=$(cd "$(dirname "${BASH_SOURCE[0]:-$0}")/../../lib/SpiralDrift" && pwd)
export PV_PLUGIN_PATH=$spiraldrift_folder${PV_PLUGIN_PATH:+:$PV_PLUGIN_PATH}
export PYTHONPATH=$spiraldrift_folder/python${PYTHONPATH:+:$PYTHONPATH}
unset spiraldrift_folder
