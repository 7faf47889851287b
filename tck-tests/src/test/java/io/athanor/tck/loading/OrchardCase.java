package io.athanor.tck.loading;

import io.athanor.tck.support.Entities;

@Entities(
        value = {
            Orchard.Plot.class,
            Orchard.Grower.class,
            Orchard.Tree.class,
            Orchard.Variety.class,
            Orchard.Pest.class,
            Orchard.Moth.class,
            Orchard.Mite.class
        },
        rows = Orchard.class)
abstract class OrchardCase {}
