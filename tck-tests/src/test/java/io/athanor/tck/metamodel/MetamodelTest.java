package io.athanor.tck.metamodel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.athanor.tck.metamodel.Catalogue.Kit;
import io.athanor.tck.metamodel.Catalogue.Maker;
import io.athanor.tck.metamodel.Catalogue.Origin;
import io.athanor.tck.metamodel.Catalogue.Product;
import io.athanor.tck.metamodel.Catalogue.Product_;
import io.athanor.tck.metamodel.Catalogue.Review;
import io.athanor.tck.metamodel.Catalogue.ReviewId;
import io.athanor.tck.metamodel.Catalogue.Stored;
import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.Entities;
import io.athanor.tck.support.Unit;
import jakarta.persistence.metamodel.Attribute;
import jakarta.persistence.metamodel.Attribute.PersistentAttributeType;
import jakarta.persistence.metamodel.EntityType;
import jakarta.persistence.metamodel.ManagedType;
import jakarta.persistence.metamodel.MapAttribute;
import jakarta.persistence.metamodel.Metamodel;

@Entities({Maker.class, Product.class, Kit.class, Review.class})
class MetamodelTest {

    @DatabaseTest(once = true)
    void itHasEveryManagedClassWhetherListedOrNot(Unit unit) {
        Metamodel metamodel = unit.factory().getMetamodel();
        assertThat(metamodel.getManagedTypes())
                .<Class<?>>extracting(ManagedType::getJavaType)
                .containsExactlyInAnyOrder(
                        Stored.class, Origin.class, Maker.class, Product.class, Kit.class, Review.class);
        assertThat(metamodel.getEmbeddables()).containsExactly(metamodel.embeddable(Origin.class));
        assertThat(metamodel.entity("Kit").getSupertype().getSupertype()).isSameAs(metamodel.managedType(Stored.class));
        assertThatThrownBy(() -> metamodel.entity(Origin.class)).isInstanceOf(IllegalArgumentException.class);
        assertThatThrownBy(() -> metamodel.entity("Prodcut")).hasMessageContaining("Did you mean 'Product'?");
    }

    @DatabaseTest(once = true)
    void attributesKnowWhereTheyAreDeclared(Unit unit) {
        Metamodel metamodel = unit.factory().getMetamodel();
        EntityType<Kit> kit = metamodel.entity(Kit.class);
        assertThat(kit.getAttributes())
                .extracting(Attribute::getName)
                .containsExactly("id", "version", "name", "origin", "prices", "parts");
        assertThat(kit.getDeclaredAttributes()).extracting(Attribute::getName).containsExactly("parts");
        assertThat(kit.getId(Long.class))
                .isSameAs(metamodel.managedType(Stored.class).getDeclaredAttribute("id"));
        assertThat(kit.getVersion(Object.class).getJavaType()).isEqualTo(Integer.class);
        assertThatThrownBy(() -> kit.getDeclaredId(long.class)).isInstanceOf(IllegalArgumentException.class);
        assertThatThrownBy(() -> kit.getId(String.class)).isInstanceOf(IllegalArgumentException.class);
        assertThatThrownBy(() -> kit.getSet("parts")).isInstanceOf(IllegalArgumentException.class);
    }

    @DatabaseTest(once = true)
    void attributesKnowTheirKindsAndTypes(Unit unit) {
        Metamodel metamodel = unit.factory().getMetamodel();
        MapAttribute<?, Maker, Integer> prices =
                metamodel.entity(Product.class).getMap("prices", Maker.class, Integer.class);
        assertThat(prices.getPersistentAttributeType()).isEqualTo(PersistentAttributeType.ELEMENT_COLLECTION);
        assertThat(prices.getKeyType()).isSameAs(metamodel.entity(Maker.class));
        assertThat(prices.isAssociation()).isFalse();
        assertThat(metamodel
                        .embeddable(Origin.class)
                        .getSingularAttribute("country")
                        .isOptional())
                .isFalse();
        assertThat(metamodel.embeddable(Origin.class).getAttribute("maker").isAssociation())
                .isTrue();
    }

    @DatabaseTest(once = true)
    void anIdClassIsTheIdType(Unit unit) {
        EntityType<Review> review = unit.factory().getMetamodel().entity(Review.class);
        assertThat(review.hasSingleIdAttribute()).isFalse();
        assertThat(review.getIdType().getJavaType()).isEqualTo(ReviewId.class);
        assertThat(review.getIdClassAttributes()).extracting(Attribute::getName).containsExactly("product", "author");
    }

    @DatabaseTest(once = true)
    void staticClassesAreFilledInAtBoot(Unit unit) {
        assertThat(Product_.class_).isSameAs(unit.factory().getMetamodel().entity(Product.class));
        assertThat(Product_.name).isSameAs(Product_.class_.getAttribute("name"));
        assertThat(Product_.prices.getKeyJavaType()).isEqualTo(Maker.class);
        assertThat(Product_._Product_full.getName()).isEqualTo("Product.full");
        assertThat(unit.open().createQuery(Product_._Product_all_).getResultList())
                .isEmpty();
    }
}
