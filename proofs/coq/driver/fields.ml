(* From JSON values to the checker's. Nothing is taken to have the type that it should. *)

open Json

(* The file is not a well-formed result: exit status 1. *)
exception Rejected of string

let reject format = Printf.ksprintf (fun message -> raise (Rejected message)) format

let members = function Object pairs -> pairs | _ -> reject "it is no object"
let text = function Text s -> s | _ -> reject "it is no text"

let list read = function
  | Array items -> List.rev (List.rev_map read items)
  | _ -> reject "it is no list"

let has key = function Object pairs -> List.mem_assoc key pairs | _ -> false

let optional key read item =
  try Option.map read (List.assoc_opt key (members item))
  with Rejected message -> reject "%s: %s" key message

let field key read item =
  match optional key read item with Some value -> value | None -> reject "%s: it is missing" key

(* A list that may be left out if it is empty. *)
let items key read item = Option.value (optional key (list read) item) ~default:[]

(* An unknown key might change the meaning of the others. *)
let only keys item =
  members item
  |> List.iter (fun (key, _) ->
         if not (List.mem key keys) then reject "the key %S has no meaning here" key)

let max_digits = 100_000

let natural digits =
  if String.length digits > max_digits then reject "past the limit of %d digits" max_digits
  else if digits = "0" then Z.zero
  else if digits <> "" && digits.[0] <> '0' && String.for_all (fun c -> '0' <= c && c <= '9') digits
  then Z.of_string digits
  else reject "a number must look like \"3\" or \"-7/3\""

let integer digits =
  match String.split_on_char '-' digits with
  | [ ""; size ] when size <> "0" -> Z.neg (natural size)
  | _ -> natural digits

let number value : Checker.q =
  match String.split_on_char '/' (text value) with
  | [ p ] -> { qnum = integer p; qden = Z.one }
  | [ p; q ] when q <> "0" -> { qnum = integer p; qden = natural q }
  | _ -> reject "a number must look like \"3\" or \"-7/3\""

let index = function Number digits -> natural digits | _ -> reject "it is no index"

let pair first second = function
  | Array [ a; b ] -> (first a, second b)
  | _ -> reject "it must have two items"

(* Given a list of named items, return the function from a name to [key position]. *)
let names key value =
  let keys = Hashtbl.create 64 in
  list (field "name" text) value
  |> List.iteri (fun position name ->
         if Hashtbl.mem keys name then reject "the name %S occurs twice" name;
         Hashtbl.add keys name (key position));
  fun name ->
    try Hashtbl.find keys name with Not_found -> reject "the problem has no such name as %S" name

let named_vector key_of value =
  List.rev (List.rev_map (fun (name, c) -> (key_of name, number c)) (members value))
