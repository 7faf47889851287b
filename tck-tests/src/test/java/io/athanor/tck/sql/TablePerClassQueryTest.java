package io.athanor.tck.sql;

import io.athanor.tck.support.Entities;

@Entities(
        value = {HierarchyCase.Animal.class, HierarchyCase.Dog.class, HierarchyCase.Puppy.class, HierarchyCase.Cat.class
        },
        mappingFiles = "hierarchy/table-per-class.xml",
        rows = HierarchyCase.Rows.class)
class TablePerClassQueryTest extends HierarchyCase {}
