package io.kitahama.risk.netting;

import java.util.Arrays;

/**
 * One portfolio's positions, netted by contract and chained by combined commodity. Reusable: it allocates only to
 * outgrow the largest portfolio so far, and clearing it costs nothing per contract.
 */
public final class Holdings {

    /** Ends a chain of positions. */
    public static final int END = -1;

    private static final int FIRST_CAPACITY = 16;
    private static final int BUCKETS_PER_POSITION = 32;
    private static final int GOLDEN_RATIO = 0x9E3779B9;

    private final int[] commodityOf;
    private final double[] optionValues;
    private final boolean[] paidFor;
    private final int[] commodities;
    private final int[] lastOfCommodity;
    private int commodityCount;

    private int[] contractAt = new int[FIRST_CAPACITY];
    private long[] quantityAt = new long[FIRST_CAPACITY];
    private int[] nextAt = new int[FIRST_CAPACITY];
    private int size;
    private double optionValue;
    private int shortsAndFutures;

    // An open-addressed table from contract to position + firstTicket. A lower ticket is a stale entry.
    private long[] tickets = new long[FIRST_CAPACITY * BUCKETS_PER_POSITION];
    private long firstTicket = 1;

    /** The arrays are by contract number, and are shared, not copied. */
    public Holdings(int allCommodities, int[] commodityOf, double[] optionValues, boolean[] paidFor) {
        this.commodityOf = commodityOf;
        this.optionValues = optionValues;
        this.paidFor = paidFor;
        commodities = new int[allCommodities + 1];
        lastOfCommodity = new int[allCommodities];
        Arrays.fill(lastOfCommodity, END);
    }

    public void clear() {
        for (int held = 0; held < commodityCount; held++) {
            lastOfCommodity[commodities[held]] = END;
        }
        commodityCount = 0;
        firstTicket += size;
        size = 0;
        optionValue = 0;
        shortsAndFutures = 0;
    }

    public void add(int contract, long quantity) {
        if (size == contractAt.length) {
            grow();
        }
        optionValue += (double) quantity * optionValues[contract];
        int bucket = bucketOf(contract);
        if (tickets[bucket] >= firstTicket) {
            int position = (int) (tickets[bucket] - firstTicket);
            shortsAndFutures -= oneIfShortOrFuture(contract, quantityAt[position]);
            quantityAt[position] = Math.addExact(quantityAt[position], quantity);
            shortsAndFutures += oneIfShortOrFuture(contract, quantityAt[position]);
            return;
        }
        shortsAndFutures += oneIfShortOrFuture(contract, quantity);
        int commodity = commodityOf[contract];
        // Without a branch: the count grows only if the commodity is new, that is, if its link is END and so negative.
        commodities[commodityCount] = commodity;
        commodityCount += lastOfCommodity[commodity] >>> (Integer.SIZE - 1);
        tickets[bucket] = firstTicket + size;
        contractAt[size] = contract;
        quantityAt[size] = quantity;
        nextAt[size] = lastOfCommodity[commodity];
        lastOfCommodity[commodity] = size++;
    }

    /** The net option value, in minor units. */
    public double optionValue() {
        return optionValue;
    }

    public boolean isLongOptionsOnly() {
        return shortsAndFutures == 0;
    }

    /** Positions are numbered from 0. One may have netted to nothing. */
    public int size() {
        return size;
    }

    public int contract(int position) {
        return contractAt[position];
    }

    public long quantity(int position) {
        return quantityAt[position];
    }

    public int commodityCount() {
        return commodityCount;
    }

    /** The combined commodities held, in the order first met. */
    public int commodity(int held) {
        return commodities[held];
    }

    /** Starts the chain of a combined commodity's positions; {@link #END} if it is not held. */
    public int first(int commodity) {
        return lastOfCommodity[commodity];
    }

    public int next(int position) {
        return nextAt[position];
    }

    /** Whether any position in the combined commodity is left after netting. */
    public boolean holds(int commodity) {
        for (int position = first(commodity); position != END; position = next(position)) {
            if (quantityAt[position] != 0) {
                return true;
            }
        }
        return false;
    }

    /** By sign bits, as the processor cannot predict a branch on a position's side. */
    private int oneIfShortOrFuture(int contract, long quantity) {
        long sign = paidFor[contract] ? quantity : quantity | -quantity;
        return (int) (sign >>> (Long.SIZE - 1));
    }

    private int bucketOf(int contract) {
        int mask = tickets.length - 1;
        int bucket = (contract * GOLDEN_RATIO) >>> Integer.numberOfLeadingZeros(mask);
        while (tickets[bucket] >= firstTicket && contractAt[(int) (tickets[bucket] - firstTicket)] != contract) {
            bucket = (bucket + 1) & mask;
        }
        return bucket;
    }

    private void grow() {
        int capacity = 2 * size;
        contractAt = Arrays.copyOf(contractAt, capacity);
        quantityAt = Arrays.copyOf(quantityAt, capacity);
        nextAt = Arrays.copyOf(nextAt, capacity);
        tickets = new long[capacity * BUCKETS_PER_POSITION];
        for (int position = 0; position < size; position++) {
            tickets[bucketOf(contractAt[position])] = firstTicket + position;
        }
    }
}
