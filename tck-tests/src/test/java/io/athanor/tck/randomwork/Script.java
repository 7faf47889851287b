package io.athanor.tck.randomwork;

import static org.assertj.core.api.Assertions.assertThat;

import io.athanor.tck.randomwork.League.Club;
import io.athanor.tck.randomwork.League.Thing;
import io.athanor.tck.randomwork.Model.Name;
import io.athanor.tck.support.Unit;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Runs steps, from an empty database back to an empty one. */
final class Script {
    /** @param dice decides what the operation is applied to */
    record Step(Operation operation, int dice) {}

    private static final List<Class<? extends Thing>> KINDS =
            Stream.concat(League.ROOTS.stream(), League.SUBCLASSES.stream()).toList();
    private static final List<Operation> ON_ONE_OWNER =
            List.of(Operation.CHANGE, Operation.RELINK, Operation.ADD, Operation.REORDER, Operation.REPLACE);

    private final Desk desk;
    private final Unit unit;
    private final Audit audit;

    Script(Desk desk, Unit unit, Audit audit) {
        this.desk = desk;
        this.unit = unit;
        this.audit = audit;
    }

    void run(int opening, List<Step> steps) {
        desk.dice = new Random(opening);
        KINDS.forEach(kind -> Lives.persist(desk, kind));
        Lives.persist(desk, Club.class);
        if (desk.dice.nextInt(4) > 0) {
            commit();
        }
        for (Step step : steps) {
            desk.dice = new Random(new SplittableRandom(step.dice()).nextLong());
            run(step.operation());
        }
        commit();
        for (List<Name> left = roots(); !left.isEmpty(); left = roots()) {
            Lives.remove(desk, desk.any(left));
        }
        desk.commit();
        audit.checkEmpty();
    }

    private void run(Operation operation) {
        switch (operation) {
            case FLUSH -> desk.flush();
            case COMMIT -> commit();
            case ROLLBACK -> {
                desk.rollback();
                audit.check(desk.model);
            }
            case CLEAR -> {
                desk.flush();
                desk.clear();
            }
            case LOOK -> onAny(aspect -> true, this::look);
            case QUERY -> onAny(aspect -> aspect.probe().isPresent(), this::query);
            case PERSIST -> Lives.persist(desk, desk.any(KINDS));
            case REMOVE -> {
                if (!roots().isEmpty()) {
                    Lives.remove(desk, desk.any(roots()));
                }
            }
            case MERGE -> onAnyAlone(this::merge);
            case ABANDON -> onAnyAlone(this::abandon);
            case REVIVE -> revive();
            default -> onAny(aspect -> aspect.takes(operation), (aspect, owner) -> change(aspect, owner, operation));
        }
    }

    /** A commit may find a change by comparing everything. A query straight after shows whether an autoflush finds it. */
    private void change(Aspect<?> aspect, Name owner, Operation operation) {
        aspect.change(desk, owner, operation);
        if (aspect.probe().isPresent() && desk.dice.nextInt(4) == 0) {
            query(aspect, owner);
        }
    }

    private List<Name> roots() {
        return League.ROOTS.stream()
                .flatMap(root -> desk.model.all(root).stream())
                .toList();
    }

    private void onAny(Predicate<Aspect<?>> fits, BiConsumer<Aspect<?>, Name> action) {
        // The one attribute that all entities have stands for them all, so it is drawn more often.
        List<Aspect<?>> aspects = Aspects.ALL.stream()
                .filter(aspect ->
                        fits.test(aspect) && !desk.model.all(aspect.type).isEmpty())
                .<Aspect<?>>flatMap(aspect -> Collections.nCopies(aspect.type == Thing.class ? 6 : 1, aspect).stream())
                .toList();
        if (!aspects.isEmpty()) {
            Aspect<?> aspect = desk.any(aspects);
            action.accept(aspect, desk.any(desk.model.all(aspect.type)));
        }
    }

    private void onAnyAlone(BiConsumer<Aspect<?>, Name> action) {
        onAny(aspect -> aspect.isMergeable() && ON_ONE_OWNER.stream().anyMatch(aspect::takes), action);
    }

    private void changeAlone(Aspect<?> aspect, Name owner) {
        aspect.change(
                desk,
                owner,
                desk.any(ON_ONE_OWNER.stream().filter(aspect::takes).toList()));
    }

    /** The session may live on, and may be changed before its next transaction begins. */
    private void commit() {
        desk.commit();
        audit.check(desk.model);
        if (desk.dice.nextInt(3) == 0) {
            assertThat(unit.sentDuring(desk::commit))
                    .as("a commit with no change")
                    .isEmpty();
        }
        if (desk.dice.nextBoolean()) {
            desk.reopen();
        }
        if (desk.dice.nextInt(4) > 0) {
            desk.begin();
        }
    }

    private void look(Aspect<?> aspect, Name owner) {
        desk.begin();
        if (aspect.lagsUntilFlush()) {
            desk.flush();
        }
        desk.note("look at", owner, aspect);
        assertThat(aspect.readFrom(desk.reference(owner)))
                .as("%s.%s in the session", owner, aspect)
                .isEqualTo(aspect.expected(desk.model, owner));
    }

    private void query(Aspect<?> aspect, Name owner) {
        desk.begin();
        String entity = owner.type().getSimpleName();
        if (desk.dice.nextInt(4) == 0) {
            desk.note("query all", entity);
            assertThat(Aspect.text(desk.session.createQuery("from " + entity).getResultList(), false))
                    .isEqualTo(Aspect.text(desk.model.all(owner.type()), false));
            return;
        }
        Aspect.Probe probe = aspect.probe().orElseThrow();
        String jpql = "select %s from %s e %s where e.label = ?1 %s"
                .formatted(probe.select(), entity, probe.join(), probe.order());
        desk.note(jpql, owner);
        assertThat(aspect.answer(desk.session
                        .createQuery(jpql)
                        .setParameter(1, owner.label())
                        .getResultList()))
                .as("%s for %s", jpql, owner)
                .isEqualTo(aspect.expected(desk.model, owner));
    }

    private void merge(Aspect<?> aspect, Name owner) {
        desk.flush();
        look(aspect, owner);
        Thing detached = desk.reference(owner);
        desk.clear();
        desk.hold(owner, detached);
        changeAlone(aspect, owner);
        desk.note("merge", owner);
        desk.hold(owner, desk.session.merge(detached));
        desk.dropCollections();
        if (aspect instanceof Parts) {
            // The new part in hand is not the copy that the session has.
            desk.flush();
            desk.clear();
        }
    }

    private void abandon(Aspect<?> aspect, Name owner) {
        desk.flush();
        Model before = desk.model.copy();
        changeAlone(aspect, owner);
        desk.model = before;
        if (aspect instanceof Parts || desk.dice.nextBoolean()) {
            desk.clear();
        } else {
            desk.note("refresh", owner);
            desk.session.refresh(desk.reference(owner));
            desk.dropCollections();
        }
    }

    /** Not for what an any-reference points at, since the removal clears that. */
    private void revive() {
        List<Name> names = roots().stream()
                .filter(name -> desk.model.having(Club.class, "topic", name).isEmpty())
                .toList();
        if (!names.isEmpty()) {
            Name name = desk.any(names);
            desk.note("remove and persist", name);
            Thing thing = desk.reference(name);
            desk.session.remove(thing);
            desk.session.persist(thing);
        }
    }
}
