package io.athanor.tck.language;

import io.athanor.tck.support.Entities;

/** A test on the {@link Shop}. */
@Entities(
        value = {Shop.Customer.class, Shop.Purchase.class, Shop.Product.class, Shop.Disc.class, Shop.Novel.class},
        rows = Shop.class)
abstract class ShopCase {}
