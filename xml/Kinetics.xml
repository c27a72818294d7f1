<!-- One model for each file in src/kinetics/models. A test checks the defaults against those. -->
<Models>
  <Model name="Barkley">
    Barkley (1991): du/dt = u (1 - u) (u - (v + B) / A) / Epsilon, dv/dt = u - v.
    <Real name="A" default="1.3">
      Larger values lengthen the pulse and make the medium more excitable.
    </Real>
    <Real name="B" default="0.19">B / A is the threshold of excitation.</Real>
    <Real name="Epsilon" default="0.025">The time scale of u, relative to that of v.</Real>
    <Real name="InhibitorDiffusivity" default="0">
      The diffusivity of v, relative to that of u.
    </Real>
  </Model>
  <Model name="FitzHugh-Nagumo">
    As in Winfree (1991): du/dt = (u - u^3 / 3 - v) / Epsilon, dv/dt = Epsilon (u + Beta - Gamma v).
    <Real name="Beta" default="0.68">Larger values raise the threshold of excitation.</Real>
    <Real name="Gamma" default="0.5">The decay of v.</Real>
    <Real name="Epsilon" default="0.3">The square root of the ratio of the time scales.</Real>
    <Real name="InhibitorDiffusivity" default="0">
      The diffusivity of v, relative to that of u.
    </Real>
  </Model>
  <Model name="Oregonator">
    The Belousov-Zhabotinsky reaction, after Tyson and Fife (1980): du/dt = (u - u^2 - F v (u - Q) /
    (u + Q)) / Epsilon, dv/dt = u - v.
    <Real name="F" default="1.4">
      The stoichiometric factor. Larger values make the medium less excitable.
    </Real>
    <Real name="Q" default="0.002">A ratio of rate constants, which sets the lowest u.</Real>
    <Real name="Epsilon" default="0.05">The time scale of u, relative to that of v.</Real>
    <Real name="InhibitorDiffusivity" default="0.6">
      The diffusivity of v, relative to that of u.
    </Real>
  </Model>
  <Model name="Aliev-Panfilov">
    Cardiac tissue, after Aliev and Panfilov (1996): du/dt = K u (1 - u) (u - A) - u v, dv/dt =
    (Epsilon + Mu1 v / (u + Mu2)) (-v - K u (u - A - 1)).
    <Real name="A" default="0.15">The threshold of excitation.</Real>
    <Real name="K" default="8">The strength of the inward current.</Real>
    <Real name="Epsilon" default="0.002">The slowest rate of recovery.</Real>
    <Real name="Mu1" default="0.2">With Mu2, shapes the restitution curve.</Real>
    <Real name="Mu2" default="0.3">With Mu1, shapes the restitution curve.</Real>
    <Real name="InhibitorDiffusivity" default="0">
      The diffusivity of v, relative to that of u.
    </Real>
  </Model>
  <Model name="Mitchell-Schaeffer">
    Cardiac tissue, after Mitchell and Schaeffer (2003) and Corrado and Niederer (2016), in ms:
    du/dt = h u (u - Gate) (1 - u) / TauIn - (1 - h) u / TauOut; dh/dt = (1 - h) / TauOpen below u =
    Gate, and -h / TauClose above. The diffusivities are in square mm per ms.
    <Real name="TauIn" default="0.3">The time of the upstroke, in ms.</Real>
    <Real name="TauOut" default="5">The time of the downstroke, in ms.</Real>
    <Real name="TauOpen" default="120">The time of recovery, in ms.</Real>
    <Real name="TauClose" default="150">
      The action potential lasts in proportion to this time, in ms.
    </Real>
    <Real name="Gate" default="0.13">
      The threshold of excitation, above which the gate closes.
    </Real>
  </Model>
  <Model name="Courtemanche">
    The human atrial cell of Courtemanche, Ramirez and Nattel (1998), in mV and ms. The
    diffusivities are in square mm per ms.
    <Choice name="Remodelling" default="None" choices="None, AF">
      AF has the currents of persistent atrial fibrillation, and a spiral that stays in place.
      Without it a spiral breaks up. The factors below come on top.
    </Choice>
    <Real name="GNa" label="GNa" default="1">A factor on the fast sodium current.</Real>
    <Real name="GCaL" label="GCaL" default="1">A factor on the L-type calcium current.</Real>
    <Real name="Gto" label="Gto" default="1">
      A factor on the transient outward potassium current.
    </Real>
    <Real name="GKur" label="GKur" default="1">A factor on the ultrarapid potassium current.</Real>
    <Real name="GKr" label="GKr" default="1">A factor on the rapid potassium current.</Real>
    <Real name="GKs" label="GKs" default="1">A factor on the slow potassium current.</Real>
    <Real name="GK1" label="GK1" default="1">A factor on the inward rectifier.</Real>
    <Real name="INaCaMax" label="INaCaMax" default="1">
      A factor on the sodium-calcium exchanger.
    </Real>
    <Real name="IpCaMax" label="IpCaMax" default="1">
      A factor on the calcium pump of the membrane.
    </Real>
  </Model>
  <Model name="Custom">
    Equations of your own.
    <Text name="Equations" lines="1"
          default="du/dt = u*(1 - u)*(u - (v + b)/a)/epsilon&#10;dv/dt = u - v&#10;a = 1.3&#10;b = 0.19&#10;epsilon = 0.025">
      One equation to a line, in any order. du/dt = ... gives a variable: the first diffuses and is
      excited, and the second recovers. a = 1.3 gives a parameter, which maps and sweeps can vary,
      and name = ... any other term. There are + - * / ^, comparisons, exp, log, sqrt, tanh, sin,
      cos, abs, min, max, pow, heaviside and if(condition, then, else). v(0) = 1 helps to find the
      resting state, diffusivity(v) = 0.5 lets v diffuse, and unit(t) = ms marks a cardiac model.
    </Text>
  </Model>
</Models>
