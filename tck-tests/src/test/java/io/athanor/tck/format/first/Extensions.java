package io.athanor.tck.format.first;

import io.athanor.Loading;
import io.athanor.annotations.AnyReference;
import io.athanor.annotations.CollectionClass;
import io.athanor.annotations.CreatedAt;
import io.athanor.annotations.DatabaseDefault;
import io.athanor.annotations.Formula;
import io.athanor.annotations.IdOf;
import io.athanor.annotations.Immutable;
import io.athanor.annotations.Info;
import io.athanor.annotations.Interned;
import io.athanor.annotations.KeyedBy;
import io.athanor.annotations.Load;
import io.athanor.annotations.ModifiedAt;
import io.athanor.annotations.NaturalKey;
import io.athanor.annotations.Ordering;
import io.athanor.annotations.Partition;
import io.athanor.annotations.Synonym;
import io.athanor.annotations.Through;
import io.athanor.annotations.TwoWay;
import io.athanor.annotations.View;
import io.athanor.annotations.Where;
import io.athanor.collections.LargeCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.JoinTable;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Athanor's own mappings. */
final class Extensions {
    static final List<Class<?>> ENTITIES = List.of(
            Sheet.class,
            Note.class,
            Bullet.class,
            Posting.class,
            Remark.class,
            Tally.class,
            Coin.class,
            Manuscript.class);

    @SuppressWarnings("serial")
    static class Notes extends HashMap<String, Note> {}

    @Entity
    static class Sheet {
        @Id
        @GeneratedValue
        Long id;

        @NaturalKey
        @Info(key = "personal", value = "no")
        String code;

        @Interned
        String colour = "ochre";

        int width = 3;

        @Formula("width * 2")
        int doubled = 6;

        @DatabaseDefault("'open'")
        String state;

        @CreatedAt
        Instant created;

        @ModifiedAt
        Instant modified;

        @OneToMany(mappedBy = "sheet")
        @TwoWay
        @KeyedBy("keyword")
        @CollectionClass(Notes.class)
        Notes notes = new Notes();

        @OneToMany(mappedBy = "sheet")
        @Where("keyword = 'size'")
        @Load(Loading.BATCH)
        List<Note> sizes = new ArrayList<>();

        @OneToMany
        @JoinColumn(name = "sheet_id")
        @Ordering(value = "place", from = 10, step = 10)
        List<Bullet> bullets = new ArrayList<>();

        @OneToMany(mappedBy = "sheet")
        LargeCollection<Posting> postings = LargeCollection.create();

        @ManyToMany
        @JoinTable(name = "SheetCoin")
        @Partition(column = "kind", value = "paid")
        Set<Coin> paid = new HashSet<>();

        @Synonym("code")
        public String getLabel() {
            return code;
        }

        @Through("notes.keyword")
        public Set<String> getKeywords() {
            return notes.keySet();
        }
    }

    @Entity
    static class Note {
        @Id
        @GeneratedValue
        Long id;

        String keyword;

        @ManyToOne
        Sheet sheet;

        @IdOf("sheet")
        Long sheetId;
    }

    @Entity
    static class Bullet {
        @Id
        @GeneratedValue
        Long id;

        int place;
    }

    @Entity
    static class Posting {
        @Id
        @GeneratedValue
        Long id;

        @ManyToOne
        Sheet sheet;
    }

    @Entity
    static class Remark {
        @Id
        @GeneratedValue
        Long id;

        @AnyReference
        Object subject;
    }

    @Entity
    @View("select sheet_id as id, count(*) as notes from Note group by sheet_id")
    static class Tally {
        @Id
        long id;

        long notes;
    }

    @Entity
    @Immutable
    static class Coin {
        @Id
        String code;
    }

    @Entity
    static class Manuscript {
        @Id
        @GeneratedValue
        Long id;

        String body = "It was a dark night.";
    }

    private Extensions() {}

    static List<Object> sample(int turn) {
        Sheet sheet = new Sheet();
        sheet.code = "sheet " + turn;
        Coin coin = new Coin();
        coin.code = "coin " + turn;
        sheet.paid.add(coin);
        List<Object> sample = new ArrayList<>(List.of(coin, sheet, new Manuscript()));
        for (String keyword : List.of("size", "shape")) {
            Note note = new Note();
            note.keyword = keyword;
            note.sheet = sheet;
            sheet.notes.put(keyword, note);
            Bullet bullet = new Bullet();
            sheet.bullets.add(0, bullet);
            sample.addAll(List.of(note, bullet));
        }
        sheet.sizes.add(sheet.notes.get("size"));
        Posting posting = new Posting();
        posting.sheet = sheet;
        sheet.postings.add(posting);
        sample.add(posting);
        for (Object subject : List.of(sheet, coin)) {
            Remark remark = new Remark();
            remark.subject = subject;
            sample.add(remark);
        }
        return sample;
    }
}
