//! Sparse matrices, as a user has them.
#![cfg(not(target_arch = "wasm32"))]

use extragradient::{
    Csr, Data, Options, Problem, Status, optimum, read_sparse_table, read_table, simulate, solve,
};

fn small() -> Csr {
    Csr { shape: [2, 3], indptr: vec![0, 2, 3], indices: vec![2, 0, 1], data: vec![1.0, 2.0, 3.0] }
}

#[test]
fn entries_come_in_any_order_and_those_at_one_place_are_added() {
    let rows = |a: &Csr| Vec::from_iter(Data::from_csr(a, &[1.0, 2.0]).unwrap().rows());
    assert_eq!(rows(&small()), [[2.0, 0.0, 1.0], [0.0, 3.0, 0.0]]);
    assert_eq!(rows(&Csr { indices: vec![1, 1, 1], ..small() }), [[0.0, 3.0, 0.0], [0.0, 3.0, 0.0]]);
    let empty = Csr { indptr: vec![0; 3], indices: vec![], data: vec![], ..small() };
    let problem =
        Problem::new(Data::from_csr(&empty, &[1.0, 2.0]).unwrap(), 1.0).unwrap().with_intercept(true);
    assert_eq!(solve(&problem, &Options::default()).unwrap().intercept, 1.5);
}

#[test]
fn a_broken_matrix_is_refused_with_its_cause() {
    for (a, cause) in [
        (Csr { shape: [0, 3], ..small() }, "at least one row"),
        (Csr { shape: [2, usize::MAX], ..small() }, "2 million rows or columns"),
        (Csr { indptr: vec![0, 1, 2, 3], ..small() }, "indptr has 4 entries, but 2 rows need 3; is it CSC?"),
        (Csr { indptr: vec![0, 4, 3], ..small() }, "indptr[2] is 3, after 4"),
        (Csr { indptr: vec![1, 2, 3], ..small() }, "runs from 1 to 3"),
        (Csr { indices: vec![0, 1], ..small() }, "indices has 2 entries, but data has 3"),
        (Csr { indices: vec![0, 3, 1], ..small() }, "indices[1] is 3, but there are 3 columns"),
        (Csr { data: vec![1.0, f64::NAN, 1.0], ..small() }, "data[1] must be a finite number"),
    ] {
        let error = Data::from_csr(&a, &[1.0, 2.0]).unwrap_err().to_string();
        assert!(error.starts_with("A: ") && error.contains(cause), "{error}");
    }
}

/// Each row has `per_row` Gaussian entries, in scattered columns.
fn scattered(rows: usize, columns: usize, per_row: usize) -> Data {
    let drawn = simulate(rows, per_row, 0.0, 1).unwrap();
    let indices = (0..rows * per_row)
        .map(|k| (k as u64).wrapping_mul(k as u64 + 7).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 40);
    let (indptr, indices) =
        ((0..=rows).map(|i| i * per_row).collect(), indices.map(|k| k as usize % columns).collect());
    Data::from_csr(
        &Csr { shape: [rows, columns], indptr, indices, data: drawn.rows().flatten().collect() },
        drawn.b(),
    )
    .unwrap()
}

#[test]
fn a_support_of_thousands_is_certified_and_centring_fills_nothing_in() {
    let data = scattered(8000, 20_000, 20);
    let lambda = Problem::new(data.clone(), 0.0).unwrap().lambda_max() / 15.0;
    let mut found = None;
    let memory = allocation_counter::measure(|| {
        let problem = Problem::new(data.clone(), lambda).unwrap().with_intercept(true);
        found =
            Some((optimum(&problem).unwrap(), solve(&problem, &Options::default().tolerance(1e-7)).unwrap()));
    });
    let (best, run) = found.unwrap();
    assert!(best.x.iter().filter(|&&x| x != 0.0).count() > 4000 && best.gap <= 1e-12 * best.objective);
    let excess = run.objective.last().unwrap() - best.objective;
    assert!(run.status == Status::Converged && excess >= -best.gap && excess <= run.gap + best.gap);
    // Filled in, it would take 1,280 MB.
    assert!(memory.bytes_max < 30_000_000, "{}", memory.bytes_max);
    assert!(
        optimum(&Problem::new(data, 0.0).unwrap())
            .unwrap_err()
            .to_string()
            .contains("raise λ or add a ridge")
    );
}

#[test]
fn an_exact_fit_is_certified_to_rounding() {
    let (indices, data) = (Vec::from_iter(0..6000), (0..6000).map(|i| 1.0 + f64::from(i) / 6e3).collect());
    let diagonal = Csr { shape: [6000; 2], indptr: (0..=6000).collect(), indices, data };
    let data = Data::from_csr(&diagonal, &Vec::from_iter((0..6000).map(|i| f64::from(i).sin()))).unwrap();
    assert!(
        optimum(&Problem::new(data, 0.0).unwrap().with_bounds(-2.0, 2.0).unwrap()).unwrap().objective < 1e-25
    );
}

#[test]
fn a_wide_dense_problem_with_a_ridge_may_have_every_coordinate_free() {
    let best =
        optimum(&Problem::new(simulate(5, 4500, 0.0, 1).unwrap(), 0.0).unwrap().with_ridge(1000.0).unwrap())
            .unwrap();
    assert!(!best.x.contains(&0.0) && best.gap <= 1e-12 * best.objective);
}

#[test]
fn a_libsvm_file_counts_its_nonzeros_and_reads_as_its_dense_form_does() {
    let line = |i: usize| format!("{} {}:1 {}:0.5\n", i % 2, 1 + i % 150, 151 + i * 7 % 150);
    let file = String::from_iter((0..50_000).map(line));
    let table = read_sparse_table(file.as_bytes(), None).unwrap();
    assert_eq!((table.a.shape, table.a.data.len()), ([50_000, 300], 100_000));
    assert!(
        read_table(file.as_bytes(), None).unwrap_err().to_string().contains("unless it is read as sparse")
    );
    for (file, response) in
        [("1 1:2 4:1\n3 2:0 4:-1\n2 1:5 3:7\n", Some("X4")), ("a,b,y\n0,1,2\n3,0,5\n0,2,1\n", None)]
    {
        let (sparse, dense) = (
            read_sparse_table(file.as_bytes(), response).unwrap(),
            read_table(file.as_bytes(), response).unwrap(),
        );
        assert_eq!(Vec::from_iter(Data::from_csr(&sparse.a, &sparse.b).unwrap().rows()), dense.rows);
        assert_eq!((sparse.b, sparse.features, sparse.notices), (dense.b, dense.features, dense.notices));
    }
}
