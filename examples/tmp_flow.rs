use rootflow::*;
fn main(){ let a:Vec<String>=std::env::args().collect();
 let c=a[2].split(',').rev().map(|s|s.parse::<rug::Rational>().unwrap());
 let t=std::time::Instant::now();
 match flow(&ExactPolynomial::from_ascending(c).into(),&Options::new().digits(a[1].parse().unwrap())){
  Ok(e)=>{ if a.len()>3 {println!("{e}")}; println!("{} samples {} {:?}",e.error_estimate(),e.paths()[0].len(),t.elapsed())}, Err(e)=>println!("{e}")}}
