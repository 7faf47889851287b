package io.athanor.tck.manual;

import static org.assertj.core.api.Assertions.assertThat;

import io.athanor.SessionFactory;
import io.athanor.schema.DynamicEntities;
import io.athanor.schema.DynamicEntity;
import io.athanor.schema.EntityDefinition;
import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.TestDatabase;
import io.athanor.tck.support.Unit;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.Id;
import java.util.Collection;

/** The examples of docs/dynamic-entities.md. */
class DynamicManualTest {
    @Entity(name = "Band")
    static class Band {
        @Id
        long id;
    }

    @DatabaseTest(once = true)
    void reflecting(TestDatabase database) {
        database.execute(
                "create table artist (id int primary key, name varchar(40))",
                "create table album (id int primary key, title varchar(40), artist_id int references artist (id))",
                "create table album_track (album_id int not null, track_no int not null, primary key (album_id, track_no))",
                "insert into artist values (1, 'Queen')",
                "insert into album values (1, 'Innuendo', 1)",
                "insert into album_track values (1, 2)");
        Unit unit = database.unit();
        EntityManagerFactory factory = unit.factory();
        EntityManager session = unit.begin();
        DynamicEntities entities = SessionFactory.of(factory).dynamicEntities();
        entities.reflect(); // or reflect("album"): that table, and those that it refers to

        DynamicEntity album = session.createQuery("from Album where artist.name = 'Queen'", DynamicEntity.class)
                .getSingleResult();
        Collection<DynamicEntity> albums =
                album.get("artist", DynamicEntity.class).collection("albums");

        session.persist(
                entities.create("Album").set("id", 2).set("title", "Jazz").set("artist", album.get("artist")));
        DynamicEntity track =
                entities.find(session, "AlbumTrack", 1, 2); // one value for each column of the primary key
        assertThat(albums).contains(album);
        assertThat(track.get("trackNo")).isEqualTo(2);
        session.getTransaction().commit();
        assertThat(unit.rows("select title from album order by id")).containsExactly("Innuendo", "Jazz");
    }

    @DatabaseTest(once = true)
    void defining(TestDatabase database) {
        Unit unit = database.unit(Band.class);
        DynamicEntities entities = SessionFactory.of(unit.factory()).dynamicEntities();
        entities.define(
                EntityDefinition.named("Review").attribute("stars", int.class).reference("band", "Band"));
        unit.inTransaction(session -> {
            Band band = new Band();
            session.persist(band);
            session.persist(entities.create("Review").set("stars", 5).set("band", band));
        });
        assertThat(unit.rows("select stars from Review")).containsExactly("5");
    }
}
