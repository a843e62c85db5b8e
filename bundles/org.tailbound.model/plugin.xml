<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.0"?>
<plugin>
  <extension point="org.eclipse.emf.ecore.generated_package">
    <package uri="http://tailbound.org/model/1/expressions"
        class="org.tailbound.model.expressions.ExpressionsPackage" genModel="model/tailbound.genmodel"/>
  </extension>

   <extension point="org.eclipse.emf.ecore.generated_package">
      <!-- @generated tailbound -->
      <package
            uri="http://tailbound.org/model/1/chain"
            class="org.tailbound.model.chain.ChainPackage"
            genModel="model/tailbound.genmodel"/>
   </extension>

   <extension point="org.eclipse.emf.ecore.generated_package">
      <!-- @generated tailbound -->
      <package
            uri="http://tailbound.org/model/1/queue"
            class="org.tailbound.model.queue.QueuePackage"
            genModel="model/tailbound.genmodel"/>
   </extension>

   <extension point="org.eclipse.emf.ecore.generated_package">
      <!-- @generated tailbound -->
      <package
            uri="http://tailbound.org/model/1/blocks"
            class="org.tailbound.model.blocks.BlocksPackage"
            genModel="model/tailbound.genmodel"/>
   </extension>
</plugin>
