package io.athanor.tck.mapping;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.athanor.SessionFactory;
import io.athanor.schema.DynamicEntities;
import io.athanor.schema.DynamicEntity;
import io.athanor.schema.EntityDefinition;
import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.TestDatabase;
import io.athanor.tck.support.Unit;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.Id;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.criteria.CriteriaQuery;
import jakarta.persistence.metamodel.EntityType;

class DynamicEntityTest {

    private static DynamicEntities entities(Unit unit) {
        return SessionFactory.of(unit.factory()).dynamicEntities();
    }

    private static Unit music(TestDatabase db) {
        db.execute(
                "create table artist (artist_id int primary key, name varchar(40) not null, country varchar(2) default 'GB')",
                "create table album (id bigint primary key, title varchar(40), artist_id int, foreign key (artist_id) references artist (artist_id))",
                "create table album_track (album_id bigint not null, track_no int not null, play_time int, primary key (album_id, track_no), foreign key (album_id) references album (id))",
                "create table credit (id int primary key, album_id bigint, track_no int, foreign key (album_id, track_no) references album_track (album_id, track_no))",
                "create table genre (name varchar(20) primary key)",
                "create table album_genre (album_id bigint not null, genre varchar(20) not null, primary key (album_id, genre), foreign key (album_id) references album (id), foreign key (genre) references genre (name))",
                "create table diary (line varchar(80))",
                "insert into artist values (1, 'Queen', 'GB')",
                "insert into album values (1, 'Innuendo', 1)",
                "insert into album_track values (1, 2, 262)",
                "insert into credit values (1, 1, 2)",
                "insert into genre values ('rock')",
                "insert into album_genre values (1, 'rock')");
        return db.unit();
    }

    @DatabaseTest
    void reflectedTablesAreQueriedAndTheirKeysFollowed(TestDatabase db) {
        Unit unit = music(db);
        EntityManager session = unit.open();
        assertThat(entities(unit).reflect()).containsExactly("Album", "AlbumTrack", "Artist", "Credit", "Genre");

        DynamicEntity album = session.createQuery("from Album where artist.name = 'Queen'", DynamicEntity.class)
                .getSingleResult();
        DynamicEntity artist = album.get("artist", DynamicEntity.class);
        assertThat(album.attributeNames()).containsExactlyInAnyOrder("id", "title", "artist", "albumTracks", "genres");
        assertThat(unit.sentDuring(() -> assertThat(artist.get("name")).isEqualTo("Queen")))
                .containsExactly("select artist");
        assertThat(artist.collection("albums")).containsExactly(album);
        assertThat(album.collection("genres"))
                .extracting(genre -> genre.get("name"))
                .containsExactly("rock");

        DynamicEntity track = entities(unit).find(session, "AlbumTrack", 1, 2);
        assertThat(track.get("playTime")).isEqualTo(262);
        assertThat(track.get("album")).isSameAs(album);
        assertThat(entities(unit).find(session, "Credit", 1).get("albumTrack")).isSameAs(track);
    }

    @DatabaseTest
    void reflectedTablesAreWritten(TestDatabase db) {
        Unit unit = music(db);
        DynamicEntities entities = entities(unit);
        entities.reflect();
        DynamicEntity artist = entities.create("Artist").set("artistId", 2).set("name", "Yes");
        DynamicEntity album =
                entities.create("Album").set("id", 2).set("title", "Fragile").set("artist", artist);
        unit.inTransaction(session -> {
            session.persist(album);
            session.persist(artist);
            session.persist(entities.create("AlbumTrack").set("album", album).set("trackNo", 1));
            entities.find(session, "Genre", "rock").collection("albums").add(album);
            entities.find(session, "Album", 1).set("title", "Jazz");
            session.remove(entities.find(session, "Credit", 1));
        });

        assertThat(artist.get("country")).isEqualTo("GB");
        assertThat(unit.rows("select id, title, artist_id from album order by id"))
                .containsExactly("1|Jazz|1", "2|Fragile|2");
        assertThat(unit.rows("select album_id, track_no from album_track order by album_id"))
                .containsExactly("1|2", "2|1");
        assertThat(unit.rows("select album_id from album_genre order by album_id"))
                .containsExactly("1", "2");
        assertThat(unit.rows("select id from credit")).isEmpty();
    }

    @DatabaseTest
    void tablesCanBeReflectedAFewAtATime(TestDatabase db) {
        Unit unit = music(db);
        DynamicEntities entities = entities(unit);
        assertThat(entities.reflect("album")).containsExactly("Album", "Artist");
        assertThat(entities.reflect("album_track", "artist")).containsExactly("AlbumTrack");

        EntityManager session = unit.open();
        assertThat(entities.find(session, "AlbumTrack", 1, 2).get("album"))
                .isSameAs(entities.find(session, "Album", 1));
        assertThatThrownBy(() -> entities.reflect("diary"))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining("no primary key");
    }

    @Entity(name = "Band")
    static class Band {
        @Id
        long id = 1;

        String name = "Can";
    }

    private static final EntityDefinition REVIEW = EntityDefinition.named("Review")
            .attribute("stars", int.class)
            .reference("band", "Band")
            .reference("answers", "Review");

    @DatabaseTest
    void anEntityAndItsTableAreDefinedWhileTheFactoryIsInUse(TestDatabase db) {
        Unit unit = db.unit(Band.class);
        unit.persist(new Band());
        EntityManager session = unit.open();
        Band band = session.find(Band.class, 1L);
        EntityType<Band> before = session.getMetamodel().entity(Band.class);

        Class<? extends DynamicEntity> type = entities(unit).define(REVIEW);
        DynamicEntity review = entities(unit).create("Review").set("stars", 5).set("band", band);
        session.getTransaction().begin();
        session.persist(review);
        session.getTransaction().commit();

        assertThat(unit.rows("select id, stars, band_id, answers_id from Review"))
                .containsExactly("1|5|1|null");
        CriteriaQuery<String> query = session.getCriteriaBuilder().createQuery(String.class);
        query.select(query.from(type).get("band").get("name"));
        assertThat(session.createQuery(query).getResultList()).containsExactly("Can");
        assertThat(session.getMetamodel().entity(Band.class)).isSameAs(before);
    }

    @DatabaseTest
    void theNextStartFindsTheTableAndRefusesOneThatDoesNotFit(TestDatabase db) {
        Unit first = db.unit(Band.class);
        entities(first).define(REVIEW);
        first.persist(entities(first).create("Review").set("stars", 3));

        Unit second = db.unit(Band.class);
        assertThatThrownBy(() -> entities(second).define(REVIEW.attribute("remark", String.class)))
                .isInstanceOf(PersistenceException.class)
                .hasMessageContaining("remark");
        entities(second).define(REVIEW);
        assertThat(entities(second).find(second.open(), "Review", 1).get("stars"))
                .isEqualTo(3);
    }

    @DatabaseTest(once = true)
    void mistakesAreRefused(TestDatabase db) {
        DynamicEntities entities = entities(db.unit(Band.class));
        entities.define(REVIEW);
        DynamicEntity review = entities.create("Review");

        assertThatThrownBy(() -> review.get("star")).hasMessageContaining("Did you mean 'stars'?");
        assertThatThrownBy(() -> review.set("stars", "five")).isInstanceOf(IllegalArgumentException.class);
        assertThatThrownBy(() -> review.set("stars", 2.5)).isInstanceOf(IllegalArgumentException.class);
        assertThatThrownBy(() -> entities.create("Reveiw")).hasMessageContaining("Did you mean 'Review'?");
        assertThatThrownBy(() -> entities.define(REVIEW)).hasMessageContaining("already an entity");
        assertThatThrownBy(() -> entities.define(EntityDefinition.named("Job").attribute("worker", Thread.class)))
                .hasMessageContaining("no column type");
        assertThatThrownBy(() -> EntityDefinition.named("x; drop table Band"))
                .isInstanceOf(IllegalArgumentException.class);
    }
}
