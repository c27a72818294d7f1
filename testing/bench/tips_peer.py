"""A movie of Finitewave's, and the tips that its own tracker finds in it.

Runs in the scratch environment that holds the peers: tips_peer.py MODEL OUT.npz
"""

import sys

import finitewave as fw
import numpy as np

SIDE = 200
# The time step, the time of the second stimulus, the duration, and the steps between frames.
RUNS = {"AlievPanfilov": (0.01, 32, 200, 50), "Barkley": (0.005, 5, 50, 20)}
step, second, duration, every = RUNS[sys.argv[1]]
model = getattr(fw, sys.argv[1])()
model.cardiac_tissue = fw.CardiacTissue([SIDE, SIDE])
model.dt, model.dr, model.t_max, model.prog_bar = step, 0.25, duration, False
model.stim_sequence = fw.StimSequence()
model.stim_sequence.add_stim(fw.StimVoltageCoord(0, 1, 0, SIDE, 0, 5))
model.stim_sequence.add_stim(fw.StimVoltageCoord(second, 1, 0, SIDE // 2, 0, SIDE // 2))
frames, times = [], []


class Filming(fw.SpiralWaveCoreTracker):
    def _track(self):
        super()._track()
        frames.append(self.model.u.astype(np.float32))
        times.append(self.model.t)


tracker = Filming()
tracker.step = every
model.tracker_sequence = fw.TrackerSequence()
model.tracker_sequence.add_tracker(tracker)
model.run()
tips = tracker.output[["x", "y", "time"]].to_numpy()
np.savez(sys.argv[2], frames=frames, times=times, tips=tips, settled=1.5 * second)
