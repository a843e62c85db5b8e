package org.tailbound.dsl.syntax;

import java.util.List;
import org.eclipse.emf.ecore.EPackage;
import org.eclipse.emf.ecore.EcorePackage;
import org.eclipse.emf.ecore.impl.EPackageRegistryImpl;
import org.tailbound.model.blocks.BlocksPackage;
import org.tailbound.model.chain.ChainPackage;
import org.tailbound.model.expressions.ExpressionsPackage;
import org.tailbound.model.queue.QueuePackage;

/** The Ecore packages of the language. */
public final class Metamodels {
    private Metamodels() {}

    /** Initialises the packages, and gives a registry that holds them and Ecore's alone. */
    public static EPackage.Registry registry() {
        EPackage.Registry registry = new EPackageRegistryImpl();
        for (EPackage each : List.of(
                EcorePackage.eINSTANCE,
                ExpressionsPackage.eINSTANCE,
                ChainPackage.eINSTANCE,
                QueuePackage.eINSTANCE,
                BlocksPackage.eINSTANCE)) {
            registry.put(each.getNsURI(), each);
        }
        return registry;
    }
}
