<?xml version="1.0" encoding="UTF-8" standalone="no"?>
<launchConfiguration type="org.tailbound.ui.analysis.launch">
    <stringAttribute key="org.tailbound.analysis" value="solve"/>
    <stringAttribute key="org.tailbound.model" value="workspace:/models/mm1.queue"/>
    <listAttribute key="org.tailbound.options">
        <listEntry value="tolerance=1e-6"/>
    </listAttribute>
    <listAttribute key="org.tailbound.overrides">
        <listEntry value="mu=2 * lambda"/>
    </listAttribute>
    <listAttribute key="org.tailbound.variations"/>
    <intAttribute key="org.tailbound.version" value="1"/>
</launchConfiguration>
