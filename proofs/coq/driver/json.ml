(* A strict reader of JSON (RFC 8259). It is part of the trusted base, so it is short. *)

type t =
  | Null
  | Bool of bool
  | Number of string
  | Text of string
  | Array of t list
  | Object of (string * t) list

(* The text is not one JSON value. *)
exception Malformed of string

(* Programs disagree on which of two equal keys counts. *)
exception Repeated of string

let max_nesting = 100

let parse (source : string) : t =
  let byte_order_mark = "\xEF\xBB\xBF" in
  let position = ref (if String.starts_with ~prefix:byte_order_mark source then 3 else 0) in
  let fail what = raise (Malformed (Printf.sprintf "%s at byte %d" what !position)) in
  let peek () = if !position < String.length source then source.[!position] else '\000' in
  let next () = let c = peek () in incr position; c in
  let take_while wanted =
    let start = !position in
    while wanted (peek ()) do incr position done;
    String.sub source start (!position - start)
  in
  let skip_spaces () = while String.contains " \t\n\r" (peek ()) do incr position done in
  let accept c = skip_spaces (); peek () = c && (incr position; true) in
  let expect c = if not (accept c) then fail (Printf.sprintf "%C is missing" c) in

  let code_unit () =
    let digits = String.init 4 (fun _ -> next ()) in
    match int_of_string_opt ("0x" ^ digits) with
    | Some code when not (String.contains digits '_') -> code
    | _ -> fail "a bad escape"
  in
  let code_point () =
    let code = code_unit () in
    if Uchar.is_valid code then code
    else
      let low = if next () = '\\' && next () = 'u' then code_unit () else 0 in
      if code < 0xDC00 && low land 0xFC00 = 0xDC00
      then 0x10000 + ((code - 0xD800) lsl 10) + (low - 0xDC00)
      else fail "half of a surrogate pair"
  in
  let text () =
    let buffer = Buffer.create 16 in
    let rec rest () =
      Buffer.add_string buffer (take_while (fun c -> c >= ' ' && c <> '"' && c <> '\\'));
      match next () with
      | '"' -> Buffer.contents buffer
      | '\\' ->
          let c = next () in
          (match String.index_opt "\"\\/bfnrt" c with
           | Some i -> Buffer.add_char buffer "\"\\/\b\012\n\r\t".[i]
           | None when c = 'u' -> Buffer.add_utf_8_uchar buffer (Uchar.of_int (code_point ()))
           | None -> fail "a bad escape");
          rest ()
      | _ -> fail "text that does not end"
    in
    expect '"';
    rest ()
  in

  let items closing item =
    let rec more found =
      let found = item () :: found in
      if accept ',' then more found else (expect closing; List.rev found)
    in
    if accept closing then [] else more []
  in
  let rec refuse_repeats = function
    | first :: (second :: _ as rest) ->
        if String.equal first second then raise (Repeated first) else refuse_repeats rest
    | _ -> ()
  in
  let rec value depth =
    if depth > max_nesting then fail (Printf.sprintf "more than %d brackets" max_nesting)
    else if accept '[' then Array (items ']' (fun () -> value (depth + 1)))
    else if accept '{' then begin
      let pairs = items '}' (fun () -> let key = text () in expect ':'; (key, value (depth + 1))) in
      refuse_repeats (List.sort String.compare (List.rev_map fst pairs));
      Object pairs
    end
    else if peek () = '"' then Text (text ())
    else
      match take_while (String.contains "+-.0123456789Eaeflnrstu") with
      | "null" -> Null
      | "true" -> Bool true
      | "false" -> Bool false
      | word when float_of_string_opt word <> None -> Number word
      | _ -> fail "no value"
  in
  let whole = value 0 in
  skip_spaces ();
  if !position < String.length source then fail "more than one value" else whole
