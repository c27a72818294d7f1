"""The plugin for any ParaView: VTK algorithms in Python, over the C core."""
