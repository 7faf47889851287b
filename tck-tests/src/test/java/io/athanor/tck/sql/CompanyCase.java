package io.athanor.tck.sql;

import io.athanor.tck.support.Entities;

/** A test whose tables hold the {@link Company}. */
@Entities(
        value = {
            Company.Dept.class,
            Company.Worker.class,
            Company.Project.class,
            Company.Budget.class,
            Company.Desk.class
        },
        rows = Company.class)
abstract class CompanyCase {}
