//! The two sorts. They leave equal values in the order that BlitzMax does, and unlike the standard
//! library's they accept a comparison that contradicts itself.

/// Hoare's partition about the median of the first, middle and last values. It is not stable.
pub(super) fn quicksort<T: Clone>(values: &mut [T], mut precedes: impl FnMut(&T, &T) -> bool) {
    let mut pending = vec![(0, values.len().saturating_sub(1))];
    while let Some((first, last)) = pending.pop() {
        let middle = first + last.saturating_sub(first) / 2;
        let mut order = |earlier: usize, later: usize| {
            let is_reversed = precedes(&values[later], &values[earlier]);
            if is_reversed {
                values.swap(earlier, later);
            }
            is_reversed
        };
        if last <= first + 1 {
            if last > first {
                order(first, last);
            }
            continue;
        }
        order(first, middle);
        if order(middle, last) {
            order(first, middle);
        }
        let (pivot, mut up, mut down) = (values[middle].clone(), first + 1, last - 1);
        while up <= down {
            while up < last && precedes(&values[up], &pivot) {
                up += 1;
            }
            while down > first && precedes(&pivot, &values[down]) {
                down -= 1;
            }
            if up <= down {
                values.swap(up, down);
                (up, down) = (up + 1, down - 1);
            }
        }
        pending.extend([(up, last), (first, down)]);
    }
}

/// Merges runs of 1, then of 2, and so on. It is stable.
pub(super) fn merge_sort<T: Clone>(values: &mut [T], mut follows: impl FnMut(&T, &T) -> bool) {
    let mut run = 1;
    while run < values.len() {
        for pair in values.chunks_mut(2 * run).filter(|pair| pair.len() > run) {
            let (earlier, mut taken, mut later) = (pair[..run].to_vec(), 0, run);
            while taken < run {
                let place = taken + later - run;
                if later < pair.len() && follows(&earlier[taken], &pair[later]) {
                    pair.swap(place, later);
                    later += 1;
                } else {
                    pair[place] = earlier[taken].clone();
                    taken += 1;
                }
            }
        }
        run *= 2;
    }
}
