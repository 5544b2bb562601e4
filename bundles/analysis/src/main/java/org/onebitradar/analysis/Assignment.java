package org.onebitradar.analysis;

import java.util.Arrays;

/** The cheapest one-to-one assignment of rows to columns, by shortest augmenting paths (the Hungarian method). */
final class Assignment {
    private Assignment() {}

    /** The column of each row of a square matrix. */
    static int[] solve(double[][] cost) {
        int size = cost.length;
        double[] rowPrice = new double[size];
        // The extra column is where each new row starts.
        double[] columnPrice = new double[size + 1];
        int[] owner = new int[size + 1];
        Arrays.fill(owner, -1);
        for (int row = 0; row < size; row++) {
            double[] slack = new double[size];
            Arrays.fill(slack, Double.POSITIVE_INFINITY);
            int[] cameFrom = new int[size];
            boolean[] visited = new boolean[size + 1];
            int column = size;
            owner[column] = row;
            while (owner[column] >= 0) {
                visited[column] = true;
                int next = -1;
                for (int j = 0; j < size; j++) {
                    if (visited[j]) {
                        continue;
                    }
                    double reduced = cost[owner[column]][j] - rowPrice[owner[column]] - columnPrice[j];
                    if (reduced < slack[j]) {
                        slack[j] = reduced;
                        cameFrom[j] = column;
                    }
                    next = next < 0 || slack[j] < slack[next] ? j : next;
                }
                double step = slack[next];
                for (int j = 0; j <= size; j++) {
                    if (visited[j]) {
                        rowPrice[owner[j]] += step;
                        columnPrice[j] -= step;
                    } else {
                        slack[j] -= step;
                    }
                }
                column = next;
            }
            for (; column != size; column = cameFrom[column]) {
                owner[column] = owner[cameFrom[column]];
            }
        }
        int[] columns = new int[size];
        for (int j = 0; j < size; j++) {
            columns[owner[j]] = j;
        }
        return columns;
    }
}
