package io.athanor.tck.flush;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.Entities;
import io.athanor.tck.support.Unit;
import jakarta.persistence.CollectionTable;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.JoinTable;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MapKeyColumn;
import jakarta.persistence.MapKeyJoinColumn;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OrderColumn;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.junit.jupiter.api.BeforeEach;

@Entities({RelationshipChangeTest.Playlist.class, RelationshipChangeTest.Song.class})
class RelationshipChangeTest {
    @Entity
    static class Playlist {
        @Id
        long id;

        @ManyToMany
        @JoinTable(name = "liked")
        Set<Song> liked = new HashSet<>();

        @ManyToMany
        @JoinTable(name = "queued")
        @OrderColumn
        List<Song> queue = new ArrayList<>();

        @OneToMany
        @JoinTable(name = "ranked")
        @OrderColumn
        List<Song> ranking = new ArrayList<>();

        @OneToMany
        @JoinColumn(name = "holder")
        @OrderColumn(name = "place")
        List<Song> held = new ArrayList<>();

        @OneToMany(mappedBy = "home")
        @OrderColumn(name = "track")
        List<Song> tracks = new ArrayList<>();

        @ManyToMany
        @JoinTable(name = "moods")
        @MapKeyColumn(name = "mood")
        Map<String, Song> byMood = new HashMap<>();

        @ElementCollection
        @CollectionTable(name = "plays")
        @MapKeyJoinColumn(name = "song")
        Map<Song, Integer> plays = new HashMap<>();
    }

    @Entity
    static class Song {
        @Id
        long id;

        @ManyToOne(fetch = FetchType.LAZY)
        Playlist home;

        @ManyToMany(mappedBy = "liked")
        Set<Playlist> likedIn = new HashSet<>();
    }

    private Unit unit;
    private EntityManager session;
    private Playlist first;
    private Playlist second;
    private final List<Song> songs = new ArrayList<>();

    @BeforeEach
    void store(Unit unit) {
        this.unit = unit;
        session = unit.begin();
        first = new Playlist();
        second = new Playlist();
        second.id = 1;
        session.persist(first);
        session.persist(second);
        for (long id = 0; id < 5; id++) {
            Song song = new Song();
            song.id = id;
            songs.add(song);
            session.persist(song);
        }
        commit();
    }

    private List<String> commit() {
        List<String> sent = unit.sentDuring(session.getTransaction()::commit);
        session.getTransaction().begin();
        return sent;
    }

    private static List<Long> ids(Collection<Song> songs) {
        return songs.stream().map(song -> song.id).toList();
    }

    /** Reorders the list in many ways, and reads it back in another session after each. */
    private void assertKeepsItsOrder(Function<Playlist, List<Song>> attribute) {
        List<Consumer<List<Song>>> changes = List.of(
                list -> list.addAll(songs.subList(0, 4)),
                list -> Collections.swap(list, 0, 3),
                Collections::reverse,
                list -> list.add(0, songs.get(4)),
                list -> Collections.rotate(list, 2),
                list -> list.remove(1),
                list -> list.sort(Comparator.comparing(song -> song.id)),
                list -> list.subList(0, 2).clear(),
                List::clear);
        for (Consumer<List<Song>> change : changes) {
            change.accept(attribute.apply(first));
            songs.forEach(song -> song.home = first.tracks.contains(song) ? first : null);
            assertThat(commit()).hasSizeLessThanOrEqualTo(3);
            assertThat(ids(attribute.apply(unit.find(Playlist.class, 0L)))).isEqualTo(ids(attribute.apply(first)));
        }
    }

    @DatabaseTest
    void anOrderedManyToMany() {
        assertKeepsItsOrder(playlist -> playlist.queue);
    }

    @DatabaseTest
    void anOrderedOneToManyWhoseJoinTableHoldsEachElementOnce() {
        assertKeepsItsOrder(playlist -> playlist.ranking);
    }

    @DatabaseTest
    void anOrderedOneToManyWithAJoinColumn() {
        assertKeepsItsOrder(playlist -> playlist.held);
    }

    @DatabaseTest
    void anOrderedInverseOneToMany() {
        assertKeepsItsOrder(playlist -> playlist.tracks);
    }

    @DatabaseTest
    void anOrderedManyToManyMayRepeatAnElement() {
        first.queue.addAll(List.of(songs.get(1), songs.get(2), songs.get(1)));
        commit();

        assertThat(ids(unit.find(Playlist.class, 0L).queue)).containsExactly(1L, 2L, 1L);
    }

    @DatabaseTest
    void aManyToManyWritesOnlyTheDifference() {
        first.liked.addAll(songs.subList(0, 3));
        second.liked.add(songs.get(0));
        assertThat(commit()).containsExactly("insert liked x4");

        first.liked.remove(songs.get(0));
        first.liked.add(songs.get(4));

        assertThat(commit()).containsExactly("delete liked", "insert liked");
        assertThat(unit.find(Song.class, 0L).likedIn)
                .extracting(playlist -> playlist.id)
                .containsExactly(1L);
    }

    @DatabaseTest
    void theInverseSideWritesNothing() {
        songs.get(0).likedIn.add(first);

        assertThat(commit()).isEmpty();
    }

    @DatabaseTest
    void anElementMovesBetweenOwnersInEitherDirection() {
        Song song = songs.get(0);
        for (Playlist to : List.of(first, second, first)) {
            for (Playlist playlist : List.of(first, second)) {
                playlist.held.clear();
                playlist.ranking.clear();
            }
            to.held.add(song);
            to.ranking.add(song);
            commit();

            assertThat(unit.rows("select holder from Song where id = 0")).containsExactly(Long.toString(to.id));
            assertThat(unit.rows("select Playlist_id from ranked")).containsExactly(Long.toString(to.id));
        }
    }

    @DatabaseTest
    void removingTheOwnerUnlinksItsElementsAndKeepsThem() {
        first.held.add(songs.get(0));
        first.liked.add(songs.get(1));
        first.plays.put(songs.get(2), 1);
        commit();

        unit.inTransaction(other -> other.remove(other.find(Playlist.class, 0L)));

        assertThat(unit.rows("select count(*), count(holder) from Song")).containsExactly("5|0");
    }

    @DatabaseTest
    void mapsWithEntitiesAsValuesAndAsKeys() {
        first.byMood.putAll(Map.of("calm", songs.get(0), "wild", songs.get(1)));
        first.plays.putAll(Map.of(songs.get(0), 1, songs.get(1), 2));
        commit();

        first.byMood.put("calm", first.byMood.remove("wild"));
        first.plays.remove(songs.get(0));
        first.plays.merge(songs.get(1), 1, Integer::sum);
        commit();

        EntityManager reader = unit.open();
        Song song = reader.find(Song.class, 1L);
        assertThat(reader.find(Playlist.class, 0L).byMood).containsExactly(entry("calm", song));
        assertThat(reader.find(Playlist.class, 0L).plays).containsExactly(entry(song, 3));
    }
}
