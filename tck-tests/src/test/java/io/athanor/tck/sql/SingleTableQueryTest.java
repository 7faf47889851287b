package io.athanor.tck.sql;

import io.athanor.tck.support.Entities;

@Entities(
        value = {HierarchyCase.Animal.class, HierarchyCase.Dog.class, HierarchyCase.Puppy.class, HierarchyCase.Cat.class
        },
        rows = HierarchyCase.Rows.class)
class SingleTableQueryTest extends HierarchyCase {}
