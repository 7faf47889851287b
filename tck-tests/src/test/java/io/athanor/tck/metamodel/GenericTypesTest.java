package io.athanor.tck.metamodel;

import static org.assertj.core.api.Assertions.assertThat;

import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.Entities;
import io.athanor.tck.support.Unit;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MappedSuperclass;
import jakarta.persistence.PersistenceUnitUtil;
import jakarta.persistence.criteria.CriteriaQuery;
import jakarta.persistence.criteria.Join;
import jakarta.persistence.metamodel.IdentifiableType;
import jakarta.persistence.metamodel.ManagedType;
import jakarta.persistence.metamodel.Metamodel;
import jakarta.persistence.metamodel.SingularAttribute;
import java.io.Serializable;
import java.util.List;
import java.util.Set;

/** A generic class has its attributes with the bounds of its variables, and each entity with its own types. */
@Entities({GenericTypesTest.Kiln.class, GenericTypesTest.Loom.class})
class GenericTypesTest {

    @Embeddable
    static class Span<T extends Number> {
        T low;
    }

    @MappedSuperclass
    abstract static class Tool<K extends Serializable, S extends Tool<K, S>> {
        @Id
        K id;

        String maker;

        @ManyToOne(fetch = FetchType.LAZY)
        S spare;

        @ElementCollection
        Set<K> formerIds;
    }

    @MappedSuperclass
    abstract static class Numbered<S extends Numbered<S>> extends Tool<Long, S> {}

    @Entity(name = "Kiln")
    static class Kiln extends Numbered<Kiln> {
        Span<Integer> heat;
    }

    @Entity(name = "Loom")
    static class Loom extends Tool<String, Loom> {
        Span<Double> width;
    }

    @DatabaseTest(once = true)
    void theIdHasTheTypeThatEachClassSees(Unit unit) {
        Metamodel model = unit.factory().getMetamodel();

        assertThat(List.<Class<?>>of(Tool.class, Numbered.class, Kiln.class, Loom.class))
                .map(type -> (IdentifiableType<?>) model.managedType(type))
                .allSatisfy(type -> assertThat(type.getAttribute("id").getJavaType())
                        .isEqualTo(type.getIdType().getJavaType()))
                .map(type -> type.getIdType().getJavaType().getSimpleName())
                .containsExactly("Serializable", "Long", "Long", "String");
    }

    @DatabaseTest(once = true)
    void soDoRelationshipsAndElements(Unit unit) {
        Metamodel model = unit.factory().getMetamodel();
        ManagedType<?> tool = model.managedType(Tool.class);
        ManagedType<?> loom = model.entity(Loom.class);

        assertThat(tool.getSingularAttribute("spare").getType()).isSameAs(tool);
        assertThat(tool.getAttribute("spare").isAssociation()).isTrue();
        assertThat(loom.getSingularAttribute("spare").getType()).isSameAs(loom);
        assertThat(tool.getSet("formerIds").getBindableJavaType()).isEqualTo(Serializable.class);
        assertThat(loom.getSet("formerIds").getBindableJavaType()).isEqualTo(String.class);
        assertThat((Object) loom.getAttribute("maker")).isSameAs(tool.getAttribute("maker"));
    }

    @DatabaseTest(once = true)
    void andTheAttributesOfAnEmbeddable(Unit unit) {
        Metamodel model = unit.factory().getMetamodel();
        ManagedType<?> heat = (ManagedType<?>)
                model.entity(Kiln.class).getSingularAttribute("heat").getType();

        assertThat(model.embeddable(Span.class).getAttribute("low").getJavaType())
                .isEqualTo(Number.class);
        assertThat(heat.getAttribute("low").getJavaType()).isEqualTo(Integer.class);
    }

    @DatabaseTest(once = true)
    @SuppressWarnings("unchecked") // As in a static metamodel class.
    void anAttributeOfTheGenericClassServesAQueryOnAnEntity(Unit unit) {
        var spare = (SingularAttribute<Loom, Loom>)
                (Object) unit.factory().getMetamodel().managedType(Tool.class).getSingularAttribute("spare");
        CriteriaQuery<Loom> query = unit.factory().getCriteriaBuilder().createQuery(Loom.class);

        Join<?, ?> fetched = (Join<?, ?>) query.from(Loom.class).fetch(spare);

        assertThat(fetched.get("width").get("low").getJavaType()).isEqualTo(Double.class);
    }

    @DatabaseTest(once = true)
    void isInstanceTakesAnyClass(Unit unit) {
        PersistenceUnitUtil util = unit.factory().getPersistenceUnitUtil();

        assertThat(util.isInstance(new Loom(), Tool.class)).isTrue();
        assertThat(util.isInstance(new Loom(), Numbered.class)).isFalse();
        assertThat(util.isInstance(new Loom(), Span.class)).isFalse();
    }
}
