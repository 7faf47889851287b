package io.athanor.internal.session;

import io.athanor.internal.cache.SharedCache;
import io.athanor.internal.config.Setting;
import io.athanor.internal.dialect.SqlSyntax;
import io.athanor.internal.events.BeanValidation;
import io.athanor.internal.events.Listeners;
import io.athanor.internal.flush.Writers;
import io.athanor.internal.immediate.Watches;
import io.athanor.internal.lifecycle.IdGenerators;
import io.athanor.internal.lifecycle.ModelFacts;
import io.athanor.internal.load.LoadPlans;
import io.athanor.internal.metamodel.AthanorMetamodel;
import io.athanor.internal.metamodel.LiveMetamodels;
import io.athanor.internal.model.Model;
import io.athanor.internal.query.criteria.AthanorCriteriaBuilder;
import io.athanor.internal.query.graph.EntityGraphs;
import io.athanor.internal.query.translate.QueryTranslator;
import io.athanor.internal.session.nativesql.NativeQueries;
import io.athanor.internal.session.query.Queries;
import io.athanor.internal.session.query.SelectQueries;
import io.athanor.internal.state.EntityAccess;
import io.athanor.internal.state.PerEntity;
import io.athanor.internal.state.SharedInstances;
import org.jspecify.annotations.Nullable;

/** What the sessions of one factory share. Whatever the first query does not need is made on first use. */
final class Engine {

    final UnitServices unit;
    final Model model;
    final PerEntity<EntityAccess> access;
    final ModelFacts facts;
    final SharedInstances shared = new SharedInstances();
    final LoadPlans loadPlans;
    final Writers writers;
    final IdGenerators ids = new IdGenerators();
    final @Nullable BeanValidation validation;
    final Watches watches;
    final Listeners listeners;
    final SharedCache cache;
    final EntityGraphs graphs;
    final Queries queries;
    final SelectQueries selects;
    final NativeQueries nativeQueries;
    final Hints defaults;
    volatile boolean open = true;

    private final AthanorMetamodel metamodel;
    private volatile @Nullable AthanorCriteriaBuilder criteria;

    Engine(UnitServices unit) {
        this.unit = unit;
        this.model = unit.model();
        SqlSyntax syntax = unit.database().dialect().syntax();
        this.access = PerEntity.access(model);
        this.facts = new ModelFacts(
                model,
                unit.settings().flag(Setting.COMPARE_ALL) || !unit.settings().takesShortcuts());
        this.loadPlans = new LoadPlans(model, syntax);
        this.writers = new Writers(model, syntax);
        this.validation = BeanValidation.of(unit.validationMode(), unit.settings(), model);
        this.cache = new SharedCache(unit.name(), model, unit.settings(), shared);
        this.metamodel = new AthanorMetamodel(model);
        LiveMetamodels.add(metamodel);
        this.graphs = new EntityGraphs(model);
        this.nativeQueries = new NativeQueries(model);
        QueryTranslator translator = new QueryTranslator(model, syntax);
        this.queries = new Queries(model, () -> translator, graphs, unit.settings(), nativeQueries.declared());
        this.selects = new SelectQueries(queries, this::criteria);
        this.defaults = Hints.ofUnit(unit.settings());
        // Last, since it must be closed again.
        this.watches = new Watches(model);
        this.listeners = new Listeners(validation, unit.database().events(), watches);
    }

    AthanorMetamodel metamodel() {
        return metamodel;
    }

    AthanorCriteriaBuilder criteria() {
        AthanorCriteriaBuilder builder = criteria;
        return builder != null ? builder : createCriteria();
    }

    private synchronized AthanorCriteriaBuilder createCriteria() {
        if (criteria == null) {
            criteria = new AthanorCriteriaBuilder(metamodel());
        }
        return criteria;
    }
}
