package io.athanor.internal.lifecycle;

import io.athanor.internal.model.AnyMapping;
import io.athanor.internal.model.AttributePath;
import io.athanor.internal.model.EntityType;
import io.athanor.internal.model.Model;
import io.athanor.internal.sql.QualifiedName;
import io.athanor.internal.state.PerEntity;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** What the lifecycle has to know of a whole model, so that a feature that nothing maps costs a flush nothing. */
public final class ModelFacts {

    /** An {@code @AnyReference}, with the topmost entity that has it. */
    record Referrer(EntityType owner, AttributePath path, AnyMapping mapping) {}

    final boolean removesOrphans;
    final boolean letsEntitiesSleep;
    private final boolean keepsSidesInStep;
    private final Model model;
    private final int entitiesAtBoot;
    final List<Referrer> referrers = new ArrayList<>();
    final PerEntity<Set<QualifiedName>> reach;

    /** @param compareAll whether each flush is to compare even the entities that tell of their changes */
    public ModelFacts(Model model, boolean compareAll) {
        boolean enhanced = false;
        boolean orphans = false;
        boolean sides = false;
        for (EntityType type : model.entities()) {
            enhanced |= type.enhanced();
            orphans |= Orphans.removesOrphans(type);
            sides |= TwoWaySync.appliesTo(type) || !type.idOfs().isEmpty();
            EntityType supertype = type.supertype();
            List<AttributePath> paths = type.anyReferences();
            for (AttributePath path : paths.subList(
                    supertype == null ? 0 : supertype.anyReferences().size(), paths.size())) {
                referrers.add(new Referrer(type, path, (AnyMapping) path.last().mapping()));
            }
        }
        this.removesOrphans = orphans;
        this.letsEntitiesSleep = enhanced && !compareAll;
        this.keepsSidesInStep = sides;
        this.model = model;
        this.entitiesAtBoot = model.entities().size();
        this.reach = new PerEntity<>(model, type -> Reach.of(type, referrers));
    }

    /** Dynamic entities come after boot, and may have relationships with two sides. */
    boolean keepsSidesInStep() {
        return keepsSidesInStep || model.entities().size() > entitiesAtBoot;
    }
}
