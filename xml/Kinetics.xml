<ServerManagerConfiguration>
  <!-- One entry for each file in src/kinetics/models. -->
  <ProxyGroup name="spiral_kinetics">
    <Proxy name="Barkley" class="vtkSpiralKinetics" label="Barkley">
      <Documentation>
        Barkley (1991): du/dt = u (1 - u) (u - (v + B) / A) / Epsilon, dv/dt = u - v.
      </Documentation>
      <StringVectorProperty name="Model" command="SetModel" number_of_elements="1"
                            default_values="Barkley" is_internal="1" panel_visibility="never"/>
      <DoubleVectorProperty name="A" command="SetParameter" initial_string="A"
                            number_of_elements="1" default_values="1.3">
        <Documentation>
          Larger values lengthen the pulse and make the medium more excitable.
        </Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="B" command="SetParameter" initial_string="B"
                            number_of_elements="1" default_values="0.19">
        <Documentation>B / A is the threshold of excitation.</Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="Epsilon" command="SetParameter" initial_string="Epsilon"
                            number_of_elements="1" default_values="0.025">
        <Documentation>The time scale of u, relative to that of v.</Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="InhibitorDiffusivity" command="SetParameter" initial_string="InhibitorDiffusivity"
                            number_of_elements="1" default_values="0">
        <Documentation>The diffusivity of v, relative to that of u.</Documentation>
      </DoubleVectorProperty>
    </Proxy>
    <Proxy name="FitzHughNagumo" class="vtkSpiralKinetics" label="FitzHugh-Nagumo">
      <Documentation>
        As in Winfree (1991): du/dt = (u - u^3 / 3 - v) / Epsilon, dv/dt = Epsilon (u + Beta - Gamma v).
      </Documentation>
      <StringVectorProperty name="Model" command="SetModel" number_of_elements="1"
                            default_values="FitzHugh-Nagumo" is_internal="1" panel_visibility="never"/>
      <DoubleVectorProperty name="Beta" command="SetParameter" initial_string="Beta"
                            number_of_elements="1" default_values="0.68">
        <Documentation>Larger values raise the threshold of excitation.</Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="Gamma" command="SetParameter" initial_string="Gamma"
                            number_of_elements="1" default_values="0.5">
        <Documentation>The decay of v.</Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="Epsilon" command="SetParameter" initial_string="Epsilon"
                            number_of_elements="1" default_values="0.3">
        <Documentation>The square root of the ratio of the time scales.</Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="InhibitorDiffusivity" command="SetParameter" initial_string="InhibitorDiffusivity"
                            number_of_elements="1" default_values="0">
        <Documentation>The diffusivity of v, relative to that of u.</Documentation>
      </DoubleVectorProperty>
    </Proxy>
    <Proxy name="Oregonator" class="vtkSpiralKinetics" label="Oregonator">
      <Documentation>
        The Belousov-Zhabotinsky reaction, after Tyson and Fife (1980): du/dt = (u - u^2 - F v (u - Q) /
        (u + Q)) / Epsilon, dv/dt = u - v.
      </Documentation>
      <StringVectorProperty name="Model" command="SetModel" number_of_elements="1"
                            default_values="Oregonator" is_internal="1" panel_visibility="never"/>
      <DoubleVectorProperty name="F" command="SetParameter" initial_string="F"
                            number_of_elements="1" default_values="1.4">
        <Documentation>
          The stoichiometric factor. Larger values make the medium less excitable.
        </Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="Q" command="SetParameter" initial_string="Q"
                            number_of_elements="1" default_values="0.002">
        <Documentation>A ratio of rate constants, which sets the lowest u.</Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="Epsilon" command="SetParameter" initial_string="Epsilon"
                            number_of_elements="1" default_values="0.05">
        <Documentation>The time scale of u, relative to that of v.</Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="InhibitorDiffusivity" command="SetParameter" initial_string="InhibitorDiffusivity"
                            number_of_elements="1" default_values="0.6">
        <Documentation>The diffusivity of v, relative to that of u.</Documentation>
      </DoubleVectorProperty>
    </Proxy>
    <Proxy name="AlievPanfilov" class="vtkSpiralKinetics" label="Aliev-Panfilov">
      <Documentation>
        Cardiac tissue, after Aliev and Panfilov (1996): du/dt = K u (1 - u) (u - A) - u v, dv/dt =
        (Epsilon + Mu1 v / (u + Mu2)) (-v - K u (u - A - 1)).
      </Documentation>
      <StringVectorProperty name="Model" command="SetModel" number_of_elements="1"
                            default_values="Aliev-Panfilov" is_internal="1" panel_visibility="never"/>
      <DoubleVectorProperty name="A" command="SetParameter" initial_string="A"
                            number_of_elements="1" default_values="0.15">
        <Documentation>The threshold of excitation.</Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="K" command="SetParameter" initial_string="K"
                            number_of_elements="1" default_values="8">
        <Documentation>The strength of the inward current.</Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="Epsilon" command="SetParameter" initial_string="Epsilon"
                            number_of_elements="1" default_values="0.002">
        <Documentation>The slowest rate of recovery.</Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="Mu1" command="SetParameter" initial_string="Mu1"
                            number_of_elements="1" default_values="0.2">
        <Documentation>With Mu2, shapes the restitution curve.</Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="Mu2" command="SetParameter" initial_string="Mu2"
                            number_of_elements="1" default_values="0.3">
        <Documentation>With Mu1, shapes the restitution curve.</Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="InhibitorDiffusivity" command="SetParameter" initial_string="InhibitorDiffusivity"
                            number_of_elements="1" default_values="0">
        <Documentation>The diffusivity of v, relative to that of u.</Documentation>
      </DoubleVectorProperty>
    </Proxy>
    <Proxy name="MitchellSchaeffer" class="vtkSpiralKinetics" label="Mitchell-Schaeffer">
      <Documentation>
        Cardiac tissue, after Mitchell and Schaeffer (2003) and Corrado and Niederer (2016), in ms: du/dt =
        h u (u - Gate) (1 - u) / TauIn - (1 - h) u / TauOut; dh/dt = (1 - h) / TauOpen below u = Gate, and
        -h / TauClose above. The diffusivities are in square mm per ms.
      </Documentation>
      <StringVectorProperty name="Model" command="SetModel" number_of_elements="1"
                            default_values="Mitchell-Schaeffer" is_internal="1" panel_visibility="never"/>
      <DoubleVectorProperty name="TauIn" command="SetParameter" initial_string="TauIn"
                            number_of_elements="1" default_values="0.3">
        <Documentation>The time of the upstroke, in ms.</Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="TauOut" command="SetParameter" initial_string="TauOut"
                            number_of_elements="1" default_values="5">
        <Documentation>The time of the downstroke, in ms.</Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="TauOpen" command="SetParameter" initial_string="TauOpen"
                            number_of_elements="1" default_values="120">
        <Documentation>The time of recovery, in ms.</Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="TauClose" command="SetParameter" initial_string="TauClose"
                            number_of_elements="1" default_values="150">
        <Documentation>The action potential lasts in proportion to this time, in ms.</Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="Gate" command="SetParameter" initial_string="Gate"
                            number_of_elements="1" default_values="0.13">
        <Documentation>The threshold of excitation, above which the gate closes.</Documentation>
      </DoubleVectorProperty>
    </Proxy>
    <Proxy name="Courtemanche" class="vtkSpiralKinetics" label="Courtemanche">
      <Documentation>
        The human atrial cell of Courtemanche, Ramirez and Nattel (1998), in mV and ms. The diffusivities
        are in square mm per ms.
      </Documentation>
      <StringVectorProperty name="Model" command="SetModel" number_of_elements="1"
                            default_values="Courtemanche" is_internal="1" panel_visibility="never"/>
      <IntVectorProperty name="Remodelling" command="SetParameter" initial_string="Remodelling"
                         number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="None"/>
          <Entry value="1" text="AF"/>
        </EnumerationDomain>
        <Documentation>
          AF has the currents of persistent atrial fibrillation, and a spiral that stays in place. Without
          it a spiral breaks up. The factors below come on top.
        </Documentation>
      </IntVectorProperty>
      <DoubleVectorProperty name="GNa" label="GNa" command="SetParameter" initial_string="GNa"
                            number_of_elements="1" default_values="1">
        <Documentation>A factor on the fast sodium current.</Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="GCaL" label="GCaL" command="SetParameter" initial_string="GCaL"
                            number_of_elements="1" default_values="1">
        <Documentation>A factor on the L-type calcium current.</Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="Gto" label="Gto" command="SetParameter" initial_string="Gto"
                            number_of_elements="1" default_values="1">
        <Documentation>A factor on the transient outward potassium current.</Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="GKur" label="GKur" command="SetParameter" initial_string="GKur"
                            number_of_elements="1" default_values="1">
        <Documentation>A factor on the ultrarapid potassium current.</Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="GKr" label="GKr" command="SetParameter" initial_string="GKr"
                            number_of_elements="1" default_values="1">
        <Documentation>A factor on the rapid potassium current.</Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="GKs" label="GKs" command="SetParameter" initial_string="GKs"
                            number_of_elements="1" default_values="1">
        <Documentation>A factor on the slow potassium current.</Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="GK1" label="GK1" command="SetParameter" initial_string="GK1"
                            number_of_elements="1" default_values="1">
        <Documentation>A factor on the inward rectifier.</Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="INaCaMax" label="INaCaMax" command="SetParameter" initial_string="INaCaMax"
                            number_of_elements="1" default_values="1">
        <Documentation>A factor on the sodium-calcium exchanger.</Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="IpCaMax" label="IpCaMax" command="SetParameter" initial_string="IpCaMax"
                            number_of_elements="1" default_values="1">
        <Documentation>A factor on the calcium pump of the membrane.</Documentation>
      </DoubleVectorProperty>
    </Proxy>
    <Proxy name="Custom" class="vtkSpiralKinetics" label="Custom">
      <Documentation>Equations of your own.</Documentation>
      <StringVectorProperty name="Model" command="SetModel" number_of_elements="1"
                            default_values="Custom" is_internal="1" panel_visibility="never"/>
      <StringVectorProperty name="Equations" command="SetEquations" number_of_elements="1"
                            default_values="du/dt = u*(1 - u)*(u - (v + b)/a)/epsilon&#10;dv/dt = u - v&#10;a = 1.3&#10;b = 0.19&#10;epsilon = 0.025">
        <Hints>
          <Widget type="multi_line"/>
        </Hints>
        <Documentation>
          One equation to a line, in any order. du/dt = ... gives a variable: the first diffuses and is
          excited, and the second recovers. a = 1.3 gives a parameter, which maps and sweeps can vary, and
          name = ... any other term. There are + - * / ^, comparisons, exp, log, sqrt, tanh, sin, cos, abs,
          min, max, pow, heaviside and if(condition, then, else). v(0) = 1 helps to find the resting
          state, diffusivity(v) = 0.5 lets v diffuse, and unit(t) = ms marks a cardiac model.
        </Documentation>
      </StringVectorProperty>
    </Proxy>
  </ProxyGroup>
</ServerManagerConfiguration>
