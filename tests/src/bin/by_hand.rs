//! Each benchmark as a Rust programmer would port it by hand: the limit to approach.
//! Usage: `by_hand NAME`, where NAME is the BASIC file's name up to the first dot.
#![expect(clippy::needless_range_loop, reason = "the twins keep the shape of the BASIC")]
use std::fs::File;
use std::hint::black_box;
use std::io::{BufRead, BufReader, BufWriter, Write};

fn sieve() -> i64 {
    let mut flags = vec![0i16; 30001];
    let mut total = 0;
    for _ in 0..4000 {
        flags[2..].fill(1);
        for i in 2..=30000 {
            if flags[i] != 0 {
                total += 1;
                let mut k = i + i;
                while k <= 30000 {
                    flags[k] = 0;
                    k += i;
                }
            }
        }
    }
    total
}

fn mandelbrot() -> i64 {
    let stays = |cx: f64, cy: f64| {
        let (mut x, mut y) = (0.0, 0.0);
        for _ in 0..250 {
            let (xx, yy) = (x * x, y * y);
            if xx + yy > 4.0 {
                return false;
            }
            (x, y) = (xx - yy + cx, 2.0 * x * y + cy);
        }
        true
    };
    let points =
        (0..1024).flat_map(|j| (0..1536).map(move |i| (i as f64 / 512.0 - 2.0, j as f64 / 512.0 - 1.0)));
    points.filter(|&(cx, cy)| stays(cx, cy)).count() as i64
}

fn queens() -> i64 {
    fn place(n: usize, row: usize, used: &mut [[bool; 27]; 3]) -> i64 {
        if row > n {
            return 1;
        }
        let mut found = 0;
        for k in 1..n + 1 {
            if !(used[0][k] || used[1][row + k] || used[2][row + n - k]) {
                (used[0][k], used[1][row + k], used[2][row + n - k]) = (true, true, true);
                found += place(n, row + 1, used);
                (used[0][k], used[1][row + k], used[2][row + n - k]) = (false, false, false);
            }
        }
        found
    }
    place(black_box(12), 1, &mut [[false; 27]; 3])
}

fn machine() -> i64 {
    let code: [i16; 14] = black_box([5, 1, 13, 3, 1, 7, 2, 1, 2003, 4, 6, 7, 0, 8]);
    let (mut stack, mut a) = ([0i16; 21], 0);
    for _ in 0..1000 {
        let (mut p, mut t, mut count) = (0, 0, 20000);
        loop {
            p += 1;
            match code[p - 1] {
                1 => (stack[t + 1], t, p) = (code[p], t + 1, p + 1),
                2 => (stack[t - 1], t) = (stack[t - 1] + stack[t], t - 1),
                3 => (stack[t - 1], t) = (stack[t - 1] * stack[t], t - 1),
                4 => (stack[t - 1], t) = (stack[t - 1] % stack[t], t - 1),
                5 => (stack[t + 1], t) = (a, t + 1),
                6 => (a, t) = (stack[t], t - 1),
                7 => (p, count) = (if count > 1 { code[p] as usize } else { p + 1 }, count - 1),
                _ => break,
            }
        }
    }
    a.into()
}

fn calls() -> i64 {
    fn tak(x: i32, y: i32, z: i32) -> i32 {
        if y < x { tak(tak(x - 1, y, z), tak(y - 1, z, x), tak(z - 1, x, y)) } else { z }
    }
    (tak(black_box(30), 20, 10) + tak(black_box(28), 20, 10)).into()
}

fn strings() -> i64 {
    let mut sum = 0;
    for pass in 1..=300 {
        let mut text = Vec::new();
        for i in 1..=2000 {
            write!(text, "{},", i * pass % 9973).unwrap();
        }
        let shift = |&c: &u8| if (b'0'..=b'4').contains(&c) { c + 49 } else { c }.to_ascii_uppercase();
        let turned: Vec<u8> = text.iter().rev().map(shift).collect();
        for field in str::from_utf8(&text).unwrap().split_terminator(',') {
            sum = (sum + field.parse::<f64>().unwrap() as i64) % 1000003;
        }
        sum += i64::from(turned[pass + 1]);
    }
    sum
}

fn matrix() -> i64 {
    let n = black_box(88);
    let fill = |cell: fn(usize, usize) -> usize| {
        (0..n * n).map(|at| cell(at / n + 1, at % n + 1) as f64).collect::<Vec<_>>()
    };
    let (a, b, mut c) = (fill(|i, j| i * j % 7), fill(|i, j| (i + j) % 5), vec![0.0; n * n]);
    let mut total = 0.0;
    for pass in 1..=500 {
        for i in 0..n {
            for j in 0..n {
                c[i * n + j] = (0..n).map(|k| a[i * n + k] * b[k * n + j]).sum();
            }
        }
        total += black_box(&c)[pass % n * n + 2];
    }
    total as i64
}

fn sort() -> i64 {
    fn quick(table: &mut [(i32, i32)], low: usize, high: usize) {
        let (mut i, mut j, pivot) = (low, high, table[(low + high) / 2].0);
        while i <= j {
            while table[i].0 < pivot {
                i += 1;
            }
            while table[j].0 > pivot {
                j -= 1;
            }
            if i <= j {
                table.swap(i, j);
                (i, j) = (i + 1, j - 1);
            }
        }
        if low < j {
            quick(table, low, j);
        }
        if i < high {
            quick(table, i, high);
        }
    }
    let (mut table, mut seed, mut check) = (vec![(0, 0); 8001], 1, 0);
    for pass in 1..=600 {
        for i in 1..=8000 {
            seed = (seed * 1103 + 12345) % 1048573;
            table[i] = (seed, i as i32);
        }
        quick(&mut table, 1, 8000);
        check = (check + table[pass].0) % 1000003;
    }
    check.into()
}

fn report() -> i64 {
    let mut out = BufWriter::new(File::create("report.txt").unwrap());
    for i in 1..=60000 {
        let amount = f64::from(i) * 1.25;
        write!(out, "item {i}  {amount} \r\n{amount:9.2} {:6}\r\n", "credit").unwrap();
    }
    drop(out);
    let rows = BufReader::new(File::open("report.txt").unwrap()).lines();
    rows.filter(|row| row.as_ref().unwrap().contains('5')).count() as i64
}

fn trapped() -> i64 {
    let mut seen = [0; 401];
    for _ in 0..20 {
        for start in 1..=black_box(100000i32) {
            let (mut n, mut steps) = (start, 0);
            while n > 1 {
                n = if n & 1 == 1 { 3 * n + 1 } else { n / 2 };
                steps += 1;
            }
            seen[steps] += 1;
        }
    }
    seen[111]
}

fn orbits() -> i64 {
    #[derive(Clone, Copy, Default)]
    struct Body {
        at: [f64; 3],
        speed: [f64; 3],
        mass: f64,
    }
    let mut bodies = vec![Body { mass: 1.0, ..Body::default() }; black_box(6)];
    for (i, body) in bodies.iter_mut().enumerate().skip(1) {
        let i = i as f64;
        *body =
            Body { at: [2.0 * i, 0.0, i / 50.0], speed: [0.0, (1.0 / (2.0 * i)).sqrt(), 0.0], mass: 1e-7 };
    }
    for _ in 0..3000000 {
        for i in 0..bodies.len() {
            let (a, rest) = bodies[i..].split_first_mut().unwrap();
            for b in rest {
                let d = [0, 1, 2].map(|k| a.at[k] - b.at[k]);
                let square = d[0] * d[0] + d[1] * d[1] + d[2] * d[2];
                let pull = 0.001 / (square * square.sqrt());
                for k in 0..3 {
                    a.speed[k] -= d[k] * b.mass * pull;
                    b.speed[k] += d[k] * a.mass * pull;
                }
            }
        }
        for body in &mut bodies {
            for k in 0..3 {
                body.at[k] += 0.001 * body.speed[k];
            }
        }
    }
    (bodies[5].at[0] * 100.0).round() as i64
}

fn distance() -> i64 {
    let (mut seed, mut total, mut previous) = (7u32, 0, b"start".to_vec());
    for _ in 0..12000 {
        let mut letter = || {
            seed = seed.wrapping_mul(1664525).wrapping_add(1013904223);
            97 + (seed >> 24) as u8 % 6
        };
        let word: Vec<u8> = (0..120).map(|_| letter()).collect();
        let width = word.len() + 1;
        let mut cost = vec![0i64; (previous.len() + 1) * width];
        (0..width).for_each(|j| cost[j] = j as i64);
        for (i, a) in previous.iter().enumerate() {
            let (above, row) = cost[i * width..][..2 * width].split_at_mut(width);
            row[0] = i as i64 + 1;
            for (j, b) in word.iter().enumerate() {
                row[j + 1] = (above[j] + i64::from(a != b)).min(above[j + 1] + 1).min(row[j] + 1);
            }
        }
        total += cost[cost.len() - 1];
        previous = word;
    }
    total
}

fn main() {
    let benchmark = match std::env::args().nth(1).as_deref() {
        Some("sieve") => sieve,
        Some("mandelbrot") => mandelbrot,
        Some("queens") => queens,
        Some("machine") => machine,
        Some("calls") => calls,
        Some("strings") => strings,
        Some("matrix") => matrix,
        Some("sort") => sort,
        Some("report") => report,
        Some("trapped") => trapped,
        Some("orbits") => orbits,
        Some("distance") => distance,
        other => panic!("no benchmark named {other:?}"),
    };
    println!("{}", benchmark());
}
