<?xml version="1.0" encoding="UTF-8"?>
<persistence xmlns="https://jakarta.ee/xml/ns/persistence" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
             xsi:schemaLocation="https://jakarta.ee/xml/ns/persistence https://jakarta.ee/xml/ns/persistence/persistence_3_2.xsd"
             version="3.2">
  <!-- One unit for every provider. Contender gives each its settings. -->
  <persistence-unit name="benchmark">
    <class>io.athanor.benchmarks.model.Item</class>
    <class>io.athanor.benchmarks.model.Vendor</class>
    <class>io.athanor.benchmarks.model.Shipment</class>
    <class>io.athanor.benchmarks.model.Line</class>
    <class>io.athanor.benchmarks.model.Event</class>
    <class>io.athanor.benchmarks.model.Product</class>
    <class>io.athanor.benchmarks.model.Product$Book</class>
    <class>io.athanor.benchmarks.model.Product$Chair</class>
    <class>io.athanor.benchmarks.model.Product$Drill</class>
    <class>io.athanor.benchmarks.model.Product$Film</class>
    <class>io.athanor.benchmarks.model.Product$Game</class>
    <class>io.athanor.benchmarks.model.Product$Hat</class>
    <class>io.athanor.benchmarks.model.Product$Kettle</class>
    <class>io.athanor.benchmarks.model.Product$Lamp</class>
    <class>io.athanor.benchmarks.model.Product$Mirror</class>
    <class>io.athanor.benchmarks.model.Product$Phone</class>
    <class>io.athanor.benchmarks.model.Product$Rug</class>
    <class>io.athanor.benchmarks.model.Product$Tent</class>
    <exclude-unlisted-classes>true</exclude-unlisted-classes>
    <shared-cache-mode>NONE</shared-cache-mode>
    <validation-mode>NONE</validation-mode>
  </persistence-unit>
</persistence>
