package org.tailbound.dsl.ide;

import com.google.inject.Guice;
import com.google.inject.Injector;
import org.eclipse.xtext.util.Modules2;
import org.tailbound.dsl.TailboundRuntimeModule;
import org.tailbound.dsl.TailboundStandaloneSetup;

/**
 * Makes the injector that holds the editor services.
 */
public class TailboundIdeSetup extends TailboundStandaloneSetup {

    @Override
    public Injector createInjector() {
        return Guice.createInjector(Modules2.mixin(new TailboundRuntimeModule(), new TailboundIdeModule()));
    }
}
