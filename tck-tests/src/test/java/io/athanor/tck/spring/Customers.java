package io.athanor.tck.spring;

import jakarta.persistence.LockModeType;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.springframework.data.domain.Page;
import org.springframework.data.domain.Pageable;
import org.springframework.data.domain.ScrollPosition;
import org.springframework.data.domain.Slice;
import org.springframework.data.domain.Sort;
import org.springframework.data.domain.Window;
import org.springframework.data.jpa.repository.EntityGraph;
import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.data.jpa.repository.JpaSpecificationExecutor;
import org.springframework.data.jpa.repository.Lock;
import org.springframework.data.jpa.repository.Modifying;
import org.springframework.data.jpa.repository.Query;
import org.springframework.data.repository.query.Param;
import org.springframework.transaction.annotation.Transactional;

public interface Customers extends JpaRepository<Customer, Long>, JpaSpecificationExecutor<Customer> {
    interface NameOnly {
        String getName();
    }

    interface Spending {
        String getName();

        long getTotal();
    }

    record Card(String name, int age) {}

    Optional<Customer> findByName(String name);

    List<Customer> findByNameContainingIgnoreCase(String part);

    List<Customer> findByAgeBetweenAndAddressCityOrderByAgeDesc(int from, int to, String city);

    List<Customer> findDistinctByPurchasesItemIn(Collection<String> items);

    List<Customer> findByPurchasesIsEmpty();

    List<Customer> findByLabelsContaining(String label);

    List<Customer> findTop2ByOrderByAgeDesc();

    boolean existsByName(String name);

    long countByAddressCity(String city);

    @Transactional
    long deleteByAgeLessThan(int age);

    Page<Customer> findByAgeGreaterThan(int age, Pageable page);

    Slice<Customer> findByAddressCountry(String country, Pageable page);

    Window<Customer> findFirst2ByOrderByAge(ScrollPosition position);

    <T> List<T> findByAddressCity(String city, Sort sort, Class<T> projection);

    @Query("select c from Customer c where (:name is null or c.name like %:name%) and c.age > :age")
    Page<Customer> search(@Param("name") String name, @Param("age") int age, Pageable page);

    @Query("select c.name as name, count(p) as total from Customer c join c.purchases p group by c.name")
    List<Spending> spending(Sort sort);

    @Query(
            value = "select * from Customer where age > ?1 order by age",
            countQuery = "select count(*) from Customer where age > ?1",
            nativeQuery = true)
    Page<Customer> olderInSql(int age, Pageable page);

    @Query(value = "select name from Customer where age = :age", nativeQuery = true)
    String nameInSql(@Param("age") int age);

    @Transactional
    @Modifying(clearAutomatically = true)
    @Query("update Customer c set c.age = c.age + 1 where c.address.city = ?1")
    int ageEveryoneIn(String city);

    @EntityGraph("Customer.purchases")
    Optional<Customer> findWithPurchasesByName(String name);

    @EntityGraph(attributePaths = {"purchases", "labels"})
    Page<Customer> findAllBy(Pageable page);

    Stream<Customer> streamByOrderByName();

    @Lock(LockModeType.PESSIMISTIC_WRITE)
    Customer findLockedByName(String name);
}
