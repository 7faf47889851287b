package io.athanor.tck.differential;

import jakarta.persistence.criteria.AbstractQuery;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.From;
import jakarta.persistence.criteria.Subquery;
import java.util.HashMap;
import java.util.Map;

/** Where the Criteria form of a query is being built: in which query, and with which roots and joins. */
record Twin(CriteriaBuilder builder, AbstractQuery<?> query, Map<String, From<?, ?>> variables) {
    Twin inside(Subquery<?> subquery) {
        return new Twin(builder, subquery, new HashMap<>(variables));
    }
}
