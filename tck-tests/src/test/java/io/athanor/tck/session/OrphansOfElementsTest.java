package io.athanor.tck.session;

import static org.assertj.core.api.Assertions.assertThat;

import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.Entities;
import io.athanor.tck.support.Unit;
import jakarta.persistence.CascadeType;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.OneToOne;
import jakarta.persistence.OrderColumn;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.BeforeEach;

/** Orphan removal on a reference inside the embeddable elements of a collection. */
@Entities({OrphansOfElementsTest.Album.class, OrphansOfElementsTest.Photo.class})
class OrphansOfElementsTest {

    @Entity(name = "Photo")
    static class Photo {
        @Id
        long id;
    }

    @Embeddable
    static class Page {
        @OneToOne(orphanRemoval = true, cascade = CascadeType.PERSIST, fetch = FetchType.LAZY)
        Photo photo;
    }

    @Entity(name = "Album")
    static class Album {
        @Id
        long id;

        @ElementCollection
        @OrderColumn
        List<Page> pages = new ArrayList<>();
    }

    private static Page page(long photo) {
        Page page = new Page();
        page.photo = new Photo();
        page.photo.id = photo;
        return page;
    }

    @BeforeEach
    void store(Unit unit) {
        Album full = new Album();
        full.id = 1;
        full.pages.addAll(List.of(page(1), page(2)));
        unit.persist(full, new Album());
    }

    private static List<String> photosAfter(Unit unit, Consumer<Album> change) {
        unit.inTransaction(session -> change.accept(session.find(Album.class, 1L)));
        return unit.rows("select id from Photo order by id");
    }

    @DatabaseTest
    void aDroppedElementTakesItsTargetAlong(Unit unit) {
        assertThat(photosAfter(unit, album -> album.pages.remove(0))).containsExactly("2");
    }

    @DatabaseTest
    void soDoesAReferenceThatIsChangedInPlace(Unit unit) {
        assertThat(photosAfter(unit, album -> album.pages.get(1).photo = page(3).photo))
                .containsExactly("1", "3");
    }

    @DatabaseTest
    void andACollectionThatIsReplacedBeforeItIsLoaded(Unit unit) {
        assertThat(photosAfter(unit, album -> album.pages = new ArrayList<>(List.of(page(3)))))
                .containsExactly("3");
    }

    @DatabaseTest
    void aTargetThatMovesToAnotherOwnerStays(Unit unit) {
        unit.inTransaction(session -> session.find(Album.class, 0L)
                .pages
                .add(session.find(Album.class, 1L).pages.remove(1)));

        assertThat(unit.rows("select id from Photo order by id")).containsExactly("1", "2");
        assertThat(unit.rows("select photo_id from Album_pages where Album_id = 0"))
                .containsExactly("2");
    }
}
