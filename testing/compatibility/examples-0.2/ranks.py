"""A sheet that is split over the ranks: mpirun -np 2 pvbatch ranks.py [FRAME.pvts]"""

import sys

from paraview.simple import SaveData, SpiralSource

wave = SpiralSource(Preset="Fig. 4a", Spacing=0.25, Duration=5, NumberOfFrames=2)
SaveData(sys.argv[1] if sys.argv[1:] else "wave.pvts", wave, Writealltimestepsasfileseries=1)
